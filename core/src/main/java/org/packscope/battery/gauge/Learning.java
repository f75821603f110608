package org.packscope.battery.gauge;

import org.packscope.report.Quantity;

/**
 * LStatus: how much a gauge has learned of its pack, and so how far its capacity can be trusted.
 */
final class Learning {
  static final Quantity STATUS =
      Quantity.of("learnedStatus", "LStatus", "", 0)
          .describedAs("LStatus: bit 3 QMax updated in the field, bit 2 gauging on, bits 1-0 CF.");
  static final Quantity IN_WORDS = Quantity.text("learning", "Learning");

  private static final int CYCLE_BITS = 0b11;
  private static final int QMAX_LEARNED = 1;
  private static final int ALL_LEARNED = 2;
  private static final int GAUGING_ON = 1 << 2;
  private static final int FIELD_UPDATE = 1 << 3;

  private Learning() {}

  static boolean isOff(long status) {
    return (status & GAUGING_ON) == 0;
  }

  static boolean neverLearned(long status) {
    return (status & (CYCLE_BITS | FIELD_UPDATE)) == 0;
  }

  static boolean isComplete(long status) {
    return (status & CYCLE_BITS) == ALL_LEARNED;
  }

  static String explain(long status) {
    String cycle =
        switch ((int) status & CYCLE_BITS) {
          case 0 -> "no learning cycle recorded";
          case QMAX_LEARNED -> "capacity (QMax) learned, resistance not yet";
          case ALL_LEARNED -> "capacity (QMax) and resistance learned";
          default -> "a state of learning that TI does not define";
        };
    boolean inField = (status & FIELD_UPDATE) != 0;
    String trust;
    if (isOff(status) || neverLearned(status)) {
      trust = "cannot be trusted";
    } else {
      trust = isComplete(status) && inField ? "can be trusted" : "is an estimate";
    }
    return cycle
        + (inField ? "; capacity updated in use" : "; capacity not updated in use")
        + (isOff(status) ? "; gauging is off" : "; gauging is on")
        + ": the reported capacity "
        + trust;
  }
}
