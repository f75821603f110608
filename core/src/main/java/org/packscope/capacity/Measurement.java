package org.packscope.capacity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Capacities in Ah: the charge that moved, over the change in each cell's state of charge.
 *
 * @param basis how it was found, for people
 * @param lowest unknown if the car told neither its cells nor their extremes
 * @param topReachPoints how far the extremes were from the mean cell at the upper end
 * @param cells those that were read at both ends, lowest capacity first
 * @param complete whether that is all of them
 */
record Measurement(
    Method method,
    String basis,
    Estimate mean,
    Estimate lowest,
    Estimate highest,
    double topReachPoints,
    List<CellResult> cells,
    boolean complete) {
  /** From the least trusted to the most. */
  enum Method {
    CAP1,
    SLOW_CHARGE,
    /** CAP2 in reverse. */
    DISCHARGE,
    CAP2
  }

  /**
   * One cell.
   *
   * @param ownDoubtAh the part of its doubt that the other cells do not share
   * @param top its state of charge at the upper end
   */
  record CellResult(int index, Estimate ah, double ownDoubtAh, Estimate top) {}

  /**
   * The charge between the two ends.
   *
   * @param gapDoubtAh adds in full, as it is a bound and no scatter
   */
  record Moved(double ah, double doubtAh, double gapDoubtAh) {
    static Moved of(Tally difference) {
      return new Moved(
          Math.abs(difference.ah()), difference.countingDoubtAh(), difference.gapDoubtAh());
    }
  }

  /** A cell whose voltage moved less than this is not measured, but broken. */
  private static final double LEAST_CELL_POINTS = 5;

  /** Divides the charge by each change of level. */
  record Span(Levels bottom, Levels top, Moved moved, OcvCurve curve) {
    Measurement measure(Method method, String basis, int cellCount) {
      List<CellResult> cells = new ArrayList<>();
      for (int i = 0; i < top.cells().size(); i++) {
        Estimate from = bottom.cells().get(i);
        Estimate to = top.cells().get(i);
        Estimate ah = capacity(from, to);
        if (ah.isKnown()) {
          cells.add(new CellResult(i, ah, ah.value() * ownShare(from, to), to));
        }
      }
      cells.sort(Comparator.comparingDouble(cell -> cell.ah().value()));
      Estimate mean = capacity(bottom.mean(), top.mean());
      if (cells.isEmpty() || cells.size() != cellCount) {
        // A small cell is the lowest when the pack is empty, or else the highest when it is full.
        Estimate low = capacity(bottom.lowest(), top.sameCellAs(top.lowest()));
        Estimate high = capacity(bottom.highest(), top.sameCellAs(top.highest()));
        Estimate less = high.value() < low.value() ? high : low;
        Estimate more = high.value() < low.value() ? low : high;
        Estimate lowest = new Estimate(Math.min(less.value(), mean.value()), less.doubt());
        Estimate highest = new Estimate(Math.max(more.value(), mean.value()), more.doubt());
        return new Measurement(
            method, basis, mean, lowest, highest, top.reach(), cells, /* complete= */ false);
      }
      double meanAh = cells.stream().mapToDouble(cell -> cell.ah().value()).sum() / cellCount;
      return new Measurement(
          method,
          basis,
          new Estimate(meanAh, mean.doubt()),
          cells.get(0).ah(),
          cells.get(cellCount - 1).ah(),
          top.reach(),
          cells,
          /* complete= */ true);
    }

    private Estimate capacity(Estimate from, Estimate to) {
      double points = to.value() - from.value();
      if (Double.isNaN(points) || points < LEAST_CELL_POINTS) {
        return Estimate.UNKNOWN;
      }
      double restShare = Math.hypot(bottom.sharedPoints(), top.sharedPoints()) / points;
      double curveShare = Math.sqrt(2) * curve.doubtPoints() / points;
      double share =
          Math.hypot(
                  Math.hypot(ownShare(from, to), restShare),
                  Math.hypot(curveShare, moved.doubtAh / moved.ah))
              + moved.gapDoubtAh / moved.ah;
      double ah = 100 * moved.ah / points;
      return new Estimate(ah, ah * share);
    }

    private static double ownShare(Estimate from, Estimate to) {
      return Math.hypot(from.doubt(), to.doubt()) / (to.value() - from.value());
    }
  }

  double relativeDoubt() {
    return mean.doubt() / mean.value();
  }
}
