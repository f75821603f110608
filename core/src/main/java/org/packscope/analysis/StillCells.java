package org.packscope.analysis;

import java.util.Arrays;
import org.packscope.analysis.CellComparison.Outlier;

/**
 * Compares cells in input that lacks the current. Where all of them held still for several sweeps,
 * so did the load.
 */
final class StillCells {
  /** Two steps of a reading. */
  private static final double STILL_VOLTS = 0.0101;

  private static final int STILL_SWEEPS = 2;

  /** The load is unknown, so the tolerance is that of a drive at an even speed. */
  private static final double ASSUMED_AMPS = 50;

  private final CellLimits limits;
  private final double[] volts;
  private int cellsRead;
  private int stillReadings;

  StillCells(int slots, CellLimits limits) {
    this.limits = limits;
    volts = new double[slots];
    Arrays.fill(volts, Double.NaN);
  }

  void add(int index, double cellVolts, CellSuspects suspects) {
    cellsRead += Double.isNaN(volts[index]) ? 1 : 0;
    stillReadings = Math.abs(cellVolts - volts[index]) <= STILL_VOLTS ? stillReadings + 1 : 0;
    volts[index] = cellVolts;
    if (stillReadings >= STILL_SWEEPS * cellsRead) {
      stillReadings = 0;
      compareInto(suspects);
    }
  }

  private void compareInto(CellSuspects suspects) {
    double mean = Arrays.stream(volts).filter(each -> !Double.isNaN(each)).average().orElseThrow();
    double tolerance = limits.tolerance(mean, ASSUMED_AMPS);
    double[] tolerances = new double[volts.length];
    Arrays.fill(tolerances, tolerance);
    for (Outlier outlier : CellComparison.of(volts, tolerances).outliers()) {
      // Cells are read in pairs. A pair that stands apart together may only be stale.
      int partner = outlier.index() ^ 1;
      if (partner < volts.length && Math.abs(volts[outlier.index()] - volts[partner]) > tolerance) {
        suspects.add(outlier, "while all held still");
      }
    }
  }
}
