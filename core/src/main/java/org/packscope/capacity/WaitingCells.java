package org.packscope.capacity;

import java.util.Arrays;

/** Cell readings that wait for the next current sample to show what load they were taken under. */
final class WaitingCells {
  private final double[] volts;
  private final long[] micros;
  private final int[] indexes;
  private int size;

  WaitingCells(int slots) {
    volts = new double[slots];
    Arrays.fill(volts, Double.NaN);
    micros = new long[slots];
    indexes = new int[slots];
  }

  void add(long timeMicros, int cell, double cellVolts) {
    if (Double.isNaN(volts[cell])) {
      indexes[size++] = cell;
    }
    volts[cell] = cellVolts;
    micros[cell] = timeMicros;
  }

  int size() {
    return size;
  }

  /** Returns the index of the cell at a place in the queue. */
  int cellAt(int place) {
    return indexes[place];
  }

  /** Returns a cell's reading, or NaN if none is waiting. */
  double volts(int cell) {
    return volts[cell];
  }

  long micros(int cell) {
    return micros[cell];
  }

  void clear() {
    for (; size > 0; size--) {
      volts[indexes[size - 1]] = Double.NaN;
    }
  }
}
