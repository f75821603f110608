package org.packscope.capacity;

/**
 * The count of charge at one moment. Only the difference between two of one chain means anything.
 *
 * @param chain changes wherever an unknown amount of charge may have moved
 * @param ah positive is charged
 * @param stepSquares the summed squares of what a change of load between two samples may hide
 * @param gapDoubtAh what the gaps may hide
 */
record Tally(
    int chain, double ah, double hours, double stepSquares, double gapDoubtAh, double gapSeconds) {
  /** A parked car reads from -0.02 to 0.01 A. */
  private static final double OFFSET_AMPS = 0.03;

  Tally since(Tally earlier) {
    return new Tally(
        chain,
        ah - earlier.ah,
        hours - earlier.hours,
        stepSquares - earlier.stepSquares,
        gapDoubtAh - earlier.gapDoubtAh,
        gapSeconds - earlier.gapSeconds);
  }

  Tally withAh(double otherAh) {
    return new Tally(chain, otherAh, hours, stepSquares, gapDoubtAh, gapSeconds);
  }

  /** Returns what the sensor's offset and the sampling may have added to a difference. */
  double countingDoubtAh() {
    return Math.hypot(OFFSET_AMPS * hours, Math.sqrt(Math.max(0, stepSquares)));
  }
}
