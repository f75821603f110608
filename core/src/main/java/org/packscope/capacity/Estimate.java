package org.packscope.capacity;

import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.Value;

/** A figure, and the half-width of the range in which the truth is expected. */
record Estimate(double value, double doubt) {
  static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

  boolean isKnown() {
    return Double.isFinite(value);
  }

  Value as(Quantity quantity, Origin origin) {
    return Value.of(quantity, origin, value).withUncertainty(doubt);
  }
}
