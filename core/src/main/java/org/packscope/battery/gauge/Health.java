package org.packscope.battery.gauge;

import static org.packscope.sample.Quantities.STATE_OF_HEALTH;

import java.util.Optional;
import org.packscope.report.Finding;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Severity;
import org.packscope.report.Value;
import org.packscope.sample.Quantities;

/** The state of health of a pack that has a gauge. */
final class Health {
  /** New packs can exceed their rating, but not by half. */
  static final double MAX_PERCENT = 150;

  static final double WORN_PERCENT = 80;

  /** Cold and load explain so many points between a gauge's two figures. */
  private static final double MAX_DISAGREEMENT = 15;

  static final Quantity OF_GAUGE =
      Quantity.of("gaugeStateOfHealth", "Gauge's own state of health", "%", 0);

  private Health() {}

  /** Takes both capacities in one unit; NaN stands for one that is not known. */
  static void addRatio(ReportBuilder report, double full, double design) {
    if (full == 0 && design > 0) {
      report.unavailable(STATE_OF_HEALTH, "the pack gives a full capacity of 0");
      report.finding(
          Finding.of(
              "capacity-zero",
              Severity.WARNING,
              "The pack gives a full capacity of 0: it has failed, or its gauge has lost its data.",
              "Read it again after some minutes on its charger. If this stays, replace the pack."));
    } else if (!(full > 0 && design > 0)) {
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
      report.find(STATE_OF_HEALTH).ifPresent(ratio -> compare(own.get(), ratio, report));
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

  /** A good figure of the gauge's own must not hide a pack that by its capacities is worn. */
  private static void compare(Value own, Value ratio, ReportBuilder report) {
    if (own.number() >= WORN_PERCENT
        && ratio.number() < WORN_PERCENT
        && own.number() - ratio.number() > MAX_DISAGREEMENT) {
      report.finding(
          Finding.of(
              "health-in-doubt",
              Severity.WARNING,
              "The gauge puts its health at "
                  + own
                  + ", but its full capacity at "
                  + ratio
                  + " of that when new. Cold or a heavy load can cause that.",
              "Read it again at room temperature after a full charge, or test its capacity."));
    }
  }

  private static Optional<String> share(ReportBuilder report, Quantity full, Quantity design) {
    return report
        .find(full)
        .flatMap(now -> report.find(design).map(then -> now + " of " + then + " when new"));
  }
}
