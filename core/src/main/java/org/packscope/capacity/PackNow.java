package org.packscope.capacity;

import org.packscope.traffic.Traffic;

/** The latest of what the analyses need. NaN is not seen yet. */
final class PackNow {
  /** A typical cell's resistance to a lasting current. It only sizes small corrections. */
  static final double CELL_OHMS = 0.001;

  double amps = Double.NaN;
  double packVolts = Double.NaN;
  double lowestVolts = Double.NaN;
  double highestVolts = Double.NaN;
  double cellCount = Double.NaN;
  double coldestCelsius = Double.NaN;
  double warmestCelsius = Double.NaN;
  double soc1 = Double.NaN;
  double soc2 = Double.NaN;
  long soc2Micros = Traffic.NO_TIME;
  double answeredAh = Double.NaN;
  double broadcastAh = Double.NaN;

  double meanVolts() {
    return packVolts / cellCount;
  }

  double celsius() {
    return (coldestCelsius + warmestCelsius) / 2;
  }

  /** Returns the higher of the car's two states of charge. */
  double shownPercent() {
    return Double.isNaN(soc1) || soc2 > soc1 ? soc2 : soc1;
  }
}
