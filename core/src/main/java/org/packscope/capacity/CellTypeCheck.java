package org.packscope.capacity;

import static org.packscope.capacity.Words.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.packscope.report.Finding;
import org.packscope.report.Severity;

/** Notices cells that are read by the other type's curve, which makes every capacity wrong. */
final class CellTypeCheck {
  // Both are shares of the whole charge.
  private static final double MISFIT = 0.07;
  private static final double FIT = 0.03;

  private static final double LEAST_STRETCH_VOLTS = 0.05;

  /** Read as NMC93, a LEV50 pack of under 41 Ah stays below this, and so is never doubted. */
  private static final double LEAST_NMC_AH = 72;

  private CellTypeCheck() {}

  static Optional<Finding> bySize(CellType type, Measurement measurement) {
    Estimate mean = measurement.mean();
    return mean.value() - mean.doubt() / 2 > type.mostAh()
        ? Optional.of(
            finding(
                type,
                text(
                    "Read as %s, they would hold %.0f Ah, and a new one holds %.0f Ah.",
                    type, mean.value(), type.newAh())))
        : Optional.empty();
  }

  /**
   * From a nearly empty car to a full one, 48 Ah of LEV50 and 85 Ah of NMC93 take the same charge.
   * But they reach the voltage of the charge's pause at different shares of it.
   */
  static Optional<Finding> byShape(Methods methods, List<Rest> earlier, Rest end) {
    if (earlier.size() < 2 || !end.endsFullCharge()) {
      return Optional.empty();
    }
    Rest start = earlier.get(earlier.size() - 2);
    Rest pause = earlier.get(earlier.size() - 1);
    Tally whole = end.tally().since(start.tally());
    if (start.tally().chain() != end.tally().chain()
        || whole.gapDoubtAh() > FIT * whole.ah()
        || Math.min(pause.volts() - start.volts(), end.volts() - pause.volts())
            < LEAST_STRETCH_VOLTS) {
      return Optional.empty();
    }
    CellType type = methods.type();
    double share = pause.tally().since(start.tally()).ah() / whole.ah();
    double ownMisfit = Math.abs(shareBy(methods.curve(), start, pause, end) - share);
    double otherMisfit = Math.abs(shareBy(type.other().usualCurve(), start, pause, end) - share);
    boolean otherIsPossible =
        type == CellType.NMC93
            || 100 * whole.ah() / points(OcvCurve.NMC93, start, end) >= LEAST_NMC_AH;
    return ownMisfit > MISFIT && otherMisfit < FIT && otherIsPossible
        ? Optional.of(
            finding(
                type,
                text(
                    "Their voltage rose with the charge as that of %s cells does, not %s.",
                    type.other(), type)))
        : Optional.empty();
  }

  private static double shareBy(OcvCurve curve, Rest start, Rest pause, Rest end) {
    return points(curve, start, pause) / points(curve, start, end);
  }

  private static double points(OcvCurve curve, Rest from, Rest to) {
    return curve.percentAt(to.volts()) - curve.percentAt(from.volts());
  }

  private static Finding finding(CellType type, String evidence) {
    return Finding.of(
        "cell-type-mismatch",
        Severity.WARNING,
        "The cell type looks wrong. " + evidence + " No measured capacity is given.",
        "Find out which cells the car has. If they are "
            + type.other()
            + ", report on the same recording with --cell-type "
            + type.other().name().toLowerCase(Locale.ROOT)
            + ".");
  }
}
