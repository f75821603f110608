package org.packscope.battery.imiev;

import org.packscope.traffic.Traffic;

/**
 * The moments after key-on, in which the car's units send placeholders and half-filled averages.
 */
final class KeyOnWindow {
  /** A real car took over 0.6 s, and the cells need one more sweep of 0.48 s. */
  private static final long LENGTH_MICROS = 1_500_000;

  /** The same in frames 373, for input without times. */
  private static final int LENGTH_FRAMES = 150;

  private long openedMicros;
  private int framesLeft;

  void open(long timeMicros) {
    openedMicros = timeMicros;
    framesLeft = LENGTH_FRAMES;
  }

  void countPackFrame() {
    framesLeft = Math.max(0, framesLeft - 1);
  }

  boolean isOpen(long timeMicros) {
    return framesLeft > 0
        && (timeMicros == Traffic.NO_TIME || Math.abs(timeMicros - openedMicros) < LENGTH_MICROS);
  }
}
