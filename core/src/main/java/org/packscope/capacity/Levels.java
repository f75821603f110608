package org.packscope.capacity;

import java.util.Collections;
import java.util.List;

/**
 * States of charge in percent at one moment, each with the doubt that is its own.
 *
 * @param cells by index; unknown where a cell was not read
 * @param sharedPoints the doubt that all share, from a rest that was not endless
 */
record Levels(
    Estimate mean, Estimate lowest, Estimate highest, List<Estimate> cells, double sharedPoints) {
  /** How far the cells of a balanced pack differ when it is full. */
  private static final double BALANCE_POINTS = 1.5;

  /** A pack that was not read, but is taken to have been balanced. */
  static Levels assumed(double percent, double sharedPoints, int slots) {
    Estimate cell = new Estimate(percent, BALANCE_POINTS);
    return new Levels(
        new Estimate(percent, 0), cell, cell, Collections.nCopies(slots, cell), sharedPoints);
  }

  /** Returns the same spread around another mean. */
  Levels around(double percent, double doubtPoints) {
    double shift = percent - mean.value();
    return new Levels(
        new Estimate(percent, 0),
        shifted(lowest, shift),
        shifted(highest, shift),
        cells.stream().map(cell -> shifted(cell, shift)).toList(),
        doubtPoints);
  }

  /** Returns the level of a cell of which nothing is known but that it is in this pack. */
  Estimate anyCell() {
    double reach = Math.max(highest.value() - mean.value(), mean.value() - lowest.value());
    return new Estimate(mean.value(), Math.max(reach, highest.doubt()));
  }

  private static Estimate shifted(Estimate level, double points) {
    return new Estimate(level.value() + points, level.doubt());
  }
}
