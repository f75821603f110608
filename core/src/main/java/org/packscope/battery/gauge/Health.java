package org.packscope.battery.gauge;

import static org.packscope.sample.Quantities.STATE_OF_HEALTH;

import java.util.Optional;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Value;
import org.packscope.sample.Quantities;

/** The state of health of a pack that has a gauge. */
final class Health {
  /** New packs can exceed their rating, but not by half. */
  static final double MAX_PERCENT = 150;

  static final Quantity OF_GAUGE =
      Quantity.of("gaugeStateOfHealth", "Gauge's own state of health", "%", 0);

  private Health() {}

  /** Takes both capacities in one unit; 0 stands for one that is not known. */
  static void addRatio(ReportBuilder report, double full, double design) {
    if (full <= 0 || design <= 0) {
      report.unavailable(
          STATE_OF_HEALTH, "it needs the full capacity and the capacity when new, in one unit");
    } else if (100 * full / design > MAX_PERCENT) {
      report.unavailable(
          STATE_OF_HEALTH, "the full capacity is implausibly far above the capacity when new");
    } else {
      String basis =
          share(report, Quantities.FULL_ENERGY, Quantities.DESIGN_ENERGY)
              .or(() -> share(report, Quantities.CAPACITY, Quantities.DESIGN_CAPACITY))
              .orElse("the full capacity over the capacity when new");
      report.value(Value.of(STATE_OF_HEALTH, Origin.DERIVED, 100 * full / design).withBasis(basis));
    }
  }

  /** The full capacity moves with load and temperature; a gauge's own figure is meant not to. */
  static void preferGaugeFigure(ReportBuilder report) {
    Optional<Value> own = report.find(OF_GAUGE);
    if (own.isPresent()) {
      String basis =
          "the gauge's own figure"
              + own.get().basis().map(note -> " (" + note + ")").orElse("")
              + report
                  .find(STATE_OF_HEALTH)
                  .map(ratio -> "; its capacities give " + ratio)
                  .orElse("");
      report.value(Value.of(STATE_OF_HEALTH, Origin.REPORTED, own.get().number()).withBasis(basis));
    }
  }

  private static Optional<String> share(ReportBuilder report, Quantity full, Quantity design) {
    return report
        .find(full)
        .flatMap(now -> report.find(design).map(then -> now + " of " + then + " when new"));
  }
}
