package org.packscope.analysis;

import java.util.List;
import java.util.Optional;
import org.packscope.analysis.CellComparison.Outlier;
import org.packscope.report.Finding;

/**
 * Judges a pack by its lowest, mean and highest cell alone. That can show that one cell stands
 * apart, though not which.
 */
final class ExtremeCells {
  private static final int LOWEST = 0;
  private static final int HIGHEST = 1;

  /** The extremes come in steps of 10 mV. */
  private static final double STEP_VOLTS = 0.01;

  private final CellLimits limits;
  private final CellOffsets offsets = new CellOffsets(2);
  private final UnsafeVoltages unsafe;
  private double worstExcess;
  private double worstBelow;
  private double worstAbove;
  private long readings;

  ExtremeCells(CellLimits limits) {
    this.limits = limits;
    unsafe = new UnsafeVoltages(2, limits);
  }

  void add(double lowestVolts, double highestVolts) {
    unsafe.add(LOWEST, lowestVolts);
    unsafe.add(HIGHEST, highestVolts);
  }

  /** Takes the three under a light load that has settled. */
  void addAtRest(double lowestVolts, double meanVolts, double highestVolts, double amps) {
    offsets.add(LOWEST, lowestVolts, meanVolts, amps);
    offsets.add(HIGHEST, highestVolts, meanVolts, amps);
    // Until three readings can outvote a glitch, the latest judgement replaces the one before.
    boolean provisional = ++readings <= 3;
    double tolerance = limits.tolerance(meanVolts, amps) + STEP_VOLTS;
    if (!provisional && highestVolts - lowestVolts <= tolerance) {
      return;
    }
    double below = -offsets.offset(LOWEST, 1);
    double above = offsets.offset(HIGHEST, 1);
    double excess = Math.min(below + above, Math.max(below, above)) / tolerance;
    if (provisional || excess > worstExcess) {
      worstExcess = excess;
      worstBelow = below;
      worstAbove = above;
    }
  }

  Optional<Finding> unsafeFinding(boolean low) {
    double volts = unsafe.worst(low ? LOWEST : HIGHEST, low);
    return Double.isNaN(volts)
        ? Optional.empty()
        : Optional.of(
            CellFindings.unsafe(List.of(), volts, low ? limits.minVolts() : limits.maxVolts()));
  }

  Optional<Finding> spreadFinding() {
    if (!(worstExcess > 1)) {
      return Optional.empty();
    }
    if (Math.max(worstBelow, worstAbove) < 2.5 * Math.min(worstBelow, worstAbove)) {
      return Optional.of(CellFindings.imbalance(worstBelow + worstAbove));
    }
    double offset = worstBelow > worstAbove ? -worstBelow : worstAbove;
    return Optional.of(
        CellFindings.apart(List.of(), new Outlier(0, offset, worstExcess), "at rest"));
  }
}
