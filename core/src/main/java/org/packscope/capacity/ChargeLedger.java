package org.packscope.capacity;

/** Counts net charge, and keeps account of all that makes the count uncertain. */
final class ChargeLedger {
  private int chain;
  private double ah;
  private double hours;
  private double stepSquares;
  private double gapDoubtAh;
  private double gapSeconds;

  void count(double seconds, double ampsBefore, double ampsAfter) {
    double stepHours = seconds * (1.0 / 3600);
    double hidden = (ampsAfter - ampsBefore) * stepHours / 2;
    ah += (ampsBefore + ampsAfter) * stepHours / 2;
    hours += stepHours;
    stepSquares += hidden * hidden;
  }

  void bridge(Gap gap) {
    ah += gap.likelyAh();
    gapSeconds += gap.isSleep() ? 0 : gap.seconds();
  }

  void doubt(double doubtAh) {
    gapDoubtAh += doubtAh;
  }

  void breakChain() {
    chain++;
  }

  double ah() {
    return ah;
  }

  Tally tally() {
    return new Tally(chain, ah, hours, stepSquares, gapDoubtAh, gapSeconds);
  }
}
