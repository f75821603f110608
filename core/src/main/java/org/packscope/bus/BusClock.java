package org.packscope.bus;

import java.time.Instant;

/** The time on live traffic. */
public final class BusClock {
  private BusClock() {}

  /** Returns microseconds since 1970. It is the wall clock, so a laptop's sleep shows as a gap. */
  public static long nowMicros() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }

  /**
   * Returns whole milliseconds up to a time of {@link System#nanoTime()}, and 0 once it is past.
   */
  public static int millisUntil(long deadlineNanos) {
    return (int) Math.max(0, (deadlineNanos - System.nanoTime() + 999_999) / 1_000_000);
  }
}
