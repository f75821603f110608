package org.packscope.battery.honda;

import java.math.BigInteger;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Value;
import org.packscope.sample.SampleSink;

/**
 * A big-endian number in the data of an answer. Positions count from 0 after the echoed identifier.
 *
 * @param zeroMeans why 0 is no value; empty where it is one
 * @param basis the reading taken, where the source leaves room for doubt
 */
record Field(
    Quantity quantity,
    int position,
    int length,
    boolean signed,
    double divisor,
    double min,
    double max,
    String zeroMeans,
    String basis) {

  /** An unsigned number. In two bytes or more, all ones is erased memory and no value. */
  static Field at(int position, int length, Quantity quantity) {
    double max = length == 1 ? 0xFF : Math.pow(256, length) - 2;
    return new Field(quantity, position, length, false, 1, 0, max, "", "");
  }

  Field over(double by) {
    return new Field(quantity, position, length, signed, by, min / by, max / by, zeroMeans, basis);
  }

  /** Limits are inclusive and in the quantity's unit. A negative one makes the number signed. */
  Field within(double low, double high) {
    return new Field(quantity, position, length, low < 0, divisor, low, high, zeroMeans, basis);
  }

  Field zeroMeans(String reason) {
    return new Field(quantity, position, length, signed, divisor, min, max, reason, basis);
  }

  Field basis(String text) {
    return new Field(quantity, position, length, signed, divisor, min, max, zeroMeans, text);
  }

  Field as(Quantity other) {
    return new Field(other, position, length, signed, divisor, min, max, zeroMeans, basis);
  }

  double value(byte[] data) {
    BigInteger raw =
        signed ? new BigInteger(data, position, length) : new BigInteger(1, data, position, length);
    return raw.signum() == 0 ? 0 : raw.doubleValue() / divisor;
  }

  boolean hasValue(byte[] data) {
    return fault(data).isEmpty();
  }

  void sample(long timeMicros, byte[] data, SampleSink tap) {
    if (hasValue(data)) {
      tap.number(timeMicros, quantity, value(data));
    }
  }

  void addTo(ReportBuilder report, byte[] data) {
    if (hasValue(data)) {
      Value value = Value.of(quantity, Origin.REPORTED, value(data));
      report.value(basis.isEmpty() ? value : value.withBasis(basis));
    } else {
      report.unavailable(quantity, fault(data));
    }
  }

  private String fault(byte[] data) {
    double value = value(data);
    if (value == 0 && !zeroMeans.isEmpty()) {
      return zeroMeans;
    }
    return value >= min && value <= max
        ? ""
        : "the battery sent "
            + Value.of(quantity, Origin.REPORTED, value)
            + ", which cannot be true";
  }
}
