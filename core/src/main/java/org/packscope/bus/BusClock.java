package org.packscope.bus;

import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The time on live traffic, and on every deadline of a live run. */
public final class BusClock {
  /** Where a thread's time comes from. The defaults are the system's clocks. */
  public interface Source {
    default long nanos() {
      return System.nanoTime();
    }

    default Instant now() {
      return Instant.now();
    }

    /** Lets so much time pass, or less if the latch opens. */
    default void await(CountDownLatch latch, long nanos) throws InterruptedException {
      latch.await(nanos, TimeUnit.NANOSECONDS);
    }
  }

  private static final Source SYSTEM = new Source() {};
  private static final ThreadLocal<Source> SOURCE = ThreadLocal.withInitial(() -> SYSTEM);

  private BusClock() {}

  /** Puts this thread on a simulation's time, until the result is closed. */
  public static AutoCloseable follow(Source simulated) {
    SOURCE.set(simulated);
    return SOURCE::remove;
  }

  /** Returns a time that never jumps, for deadlines. */
  public static long nanos() {
    return SOURCE.get().nanos();
  }

  /** Returns microseconds since 1970. It is the wall clock, so a laptop's sleep shows as a gap. */
  public static long nowMicros() {
    Instant now = SOURCE.get().now();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }

  /** Returns whole milliseconds up to a time of {@link #nanos()}, and 0 once it is past. */
  public static int millisUntil(long deadlineNanos) {
    return (int) Math.max(0, (deadlineNanos - nanos() + 999_999) / 1_000_000);
  }

  /** Waits so long, or less if the latch opens. */
  public static void await(CountDownLatch latch, long nanos) throws InterruptedException {
    SOURCE.get().await(latch, nanos);
  }
}
