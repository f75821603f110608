package org.packscope.battery.imiev;

import static org.packscope.sample.Quantities.CAPACITY;
import static org.packscope.sample.Quantities.DESIGN_CAPACITY;
import static org.packscope.sample.Quantities.STATE_OF_HEALTH;

import java.util.Optional;
import org.packscope.analysis.CellLimits;
import org.packscope.report.Finding;
import org.packscope.report.Origin;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Severity;
import org.packscope.report.Value;

/** Judges an i-MiEV's capacity against that of a new car. */
final class ImievHealth {
  /**
   * The tolerance is about six points of charge on the LEV50's curve, which is steep near empty.
   * Healthy packs spread that far, and the same cells look much closer when full.
   */
  static final CellLimits CELL_LIMITS =
      new CellLimits(
          /* minVolts= */ 2.70,
          /* maxVolts= */ 4.20,
          /* toleranceAtVolts= */ new double[][] {
            {3.5, 0.40}, {3.6, 0.25}, {3.7, 0.095}, {3.8, 0.045}, {3.9, 0.03}
          },
          /* toleranceOhms= */ 0.0003);

  /**
   * The cell is rated 50 Ah, but 48 Ah is the most that a car reports, and where its model starts.
   */
  private static final double NEW_AH = 48;

  private static final double LOW_PERCENT = 70;
  private static final double WORN_PERCENT = 80;

  private ImievHealth() {}

  static void addTo(ReportBuilder report) {
    report.value(
        Value.of(DESIGN_CAPACITY, Origin.DERIVED, NEW_AH)
            .withBasis("the most that these cars report; the cells are rated 50 Ah"));
    Optional<Value> capacity = report.find(CAPACITY);
    if (capacity.isEmpty()) {
      report.unavailable(STATE_OF_HEALTH, "the input does not hold the battery's capacity");
      return;
    }
    Value health =
        Value.of(STATE_OF_HEALTH, Origin.DERIVED, 100 * capacity.get().number() / NEW_AH)
            .withBasis(capacity.get() + " of 48 Ah when new, by the car's own estimate");
    report.value(health);
    String figures =
        "The car reports " + capacity.get() + ", " + health + " of a new battery's 48 Ah";
    if (health.number() < WORN_PERCENT) {
      boolean low = health.number() < LOW_PERCENT;
      report.finding(
          Finding.of(
              low ? "capacity-low" : "capacity-worn",
              low ? Severity.WARNING : Severity.INFO,
              figures + ", so its range is shorter by as much.",
              "The car's estimate drifts low without slow charges from under 70 % to full. Give it a"
                  + " few, or measure the true capacity, before you judge the price."));
    } else if (health.number() > 100) {
      report.finding(
          Finding.of(
              "capacity-above-new",
              Severity.INFO,
              figures + ". That happens after a reset of the BMU or a change of cells.",
              "Ask what was done to the battery, and measure its true capacity."));
    }
  }
}
