package org.packscope.simulator.imiev;

/** Places rounded numbers in a frame's eight bytes; the results are combined with "or". */
final class Payload {
  private Payload() {}

  static long byteAt(int index, double value) {
    return Math.max(0, Math.min(0xFF, Math.round(value))) << (56 - 8 * index);
  }

  /** Two bytes, the high one first. */
  static long wordAt(int index, double value) {
    return Math.max(0, Math.min(0xFFFF, Math.round(value))) << (48 - 8 * index);
  }
}
