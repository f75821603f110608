package org.packscope.simulator.imiev;

import java.util.Arrays;

/** The cells that the car may hold, with the open-circuit curves that OBDZero's author found. */
public enum Chemistry {
  /** The original Yuasa cells, by the "new" calibration. */
  LEV50(
      45.0,
      new double[] {
        0, 0.5, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 95, 98,
        100, 105
      },
      new double[] {
        2.7495, 2.9837, 3.1218, 3.2842, 3.3807, 3.4467, 3.4957, 3.5341, 3.5915, 3.6336, 3.6666,
        3.7056, 3.7544, 3.7920, 3.8231, 3.8501, 3.8744, 3.9175, 3.9559, 3.9914, 4.0249, 4.0571,
        4.0727, 4.0820, 4.0881, 4.1033
      }),
  /** CATL replacement cells, charged to 4.1 V. */
  NMC93(
      85.0,
      new double[] {0, 1.02, 16.7, 34.93, 56.0, 63.85, 78.54, 86.14, 100, 113.73},
      new double[] {2.75, 3.0, 3.468, 3.606, 3.721, 3.809, 3.921, 3.997, 4.099, 4.2});

  final double usualCapacityAh;

  @SuppressWarnings("ImmutableEnumChecker") // Never written or handed out.
  private final double[] percents;

  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] volts;

  Chemistry(double usualCapacityAh, double[] percents, double[] volts) {
    this.usualCapacityAh = usualCapacityAh;
    this.percents = percents;
    this.volts = volts;
  }

  /** Returns a fully rested cell's voltage; outside the curve, that of its nearer end. */
  public double restedVolts(double socPercent) {
    return interpolate(percents, volts, socPercent);
  }

  double socPercentAt(double restedVolts) {
    return interpolate(volts, percents, restedVolts);
  }

  private static double interpolate(double[] xs, double[] ys, double x) {
    int found = Arrays.binarySearch(xs, x);
    if (found >= 0) {
      return ys[found];
    }
    int above = -found - 1;
    if (above == 0 || above == xs.length) {
      return ys[Math.min(above, xs.length - 1)];
    }
    double share = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
    return ys[above - 1] + share * (ys[above] - ys[above - 1]);
  }
}
