package org.packscope.dashboard.feed;

import java.util.Arrays;

/**
 * Tells when something that comes again and again is overdue: after 2.5 s, or after two and a half
 * of its usual pauses where it is polled or an adapter takes turns.
 */
final class Rhythm {
  private static final long PATIENCE_MICROS = 2_500_000;
  private static final double TIMES_USUAL = 2.5;

  /** Arrivals closer than this are one burst. */
  private static final long BURST_MICROS = 400_000;

  private final long[] pauses = new long[8];
  private long count;
  private boolean started;
  private long burstMicros;
  private long lastMicros;

  void beat(long micros) {
    lastMicros = micros;
    if (!started) {
      started = true;
      burstMicros = micros;
    } else if (micros - burstMicros >= BURST_MICROS) {
      pauses[(int) (count++ % pauses.length)] = micros - burstMicros;
      burstMicros = micros;
    }
  }

  /** Returns whether it has come often enough to have a usual pause. */
  boolean isKnown() {
    return count >= 2;
  }

  boolean isOverdue(long nowMicros) {
    long ageMicros = nowMicros - lastMicros;
    if (ageMicros <= PATIENCE_MICROS) {
      return false;
    }
    // The longest pause is passed over, so that one outage does not excuse the next.
    long[] sorted = pauses.clone();
    Arrays.sort(sorted);
    return ageMicros > TIMES_USUAL * sorted[sorted.length - 2];
  }
}
