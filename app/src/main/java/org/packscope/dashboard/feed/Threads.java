package org.packscope.dashboard.feed;

/** Waits for a feed's thread. */
final class Threads {
  private static final long PATIENCE_MILLIS = 10_000;

  private Threads() {}

  static void awaitEnd(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
