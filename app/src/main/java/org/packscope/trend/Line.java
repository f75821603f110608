package org.packscope.trend;

import java.util.Arrays;
import java.util.List;

/**
 * A least-squares line through three or more points.
 *
 * @param scatter the standard deviation of the points about it
 * @param spread the sum of the squared distances of x from its mean
 */
record Line(double meanX, double meanY, double slope, double scatter, double spread, int count) {
  record Point(double x, double y) {}

  /** Student's t for 95 %, two-sided, from 1 degree of freedom on. */
  private static final double[] T_95 = {12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31};

  /** Points that happen to line up are still no better known than {@code minScatter}. */
  static Line through(List<Point> points, double minScatter) {
    double meanX = points.stream().mapToDouble(Point::x).average().orElseThrow();
    double meanY = points.stream().mapToDouble(Point::y).average().orElseThrow();
    double spread = points.stream().mapToDouble(p -> square(p.x - meanX)).sum();
    double slope = points.stream().mapToDouble(p -> (p.x - meanX) * (p.y - meanY)).sum() / spread;
    double squares =
        points.stream().mapToDouble(p -> square(p.y - meanY - slope * (p.x - meanX))).sum();
    double scatter = Math.max(minScatter, Math.sqrt(squares / (points.size() - 2)));
    return new Line(meanX, meanY, slope, scatter, spread, points.size());
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  double at(double x) {
    return meanY + slope * (x - meanX);
  }

  /** Returns half the width of the slope's 95 % interval. */
  double slopeMargin() {
    return t() * scatter / Math.sqrt(spread);
  }

  /** Returns half the width of the line's 95 % interval at a place. */
  double marginAt(double x) {
    return t() * scatter * Math.sqrt(1.0 / count + square(x - meanX) / spread);
  }

  private double t() {
    int freedom = count - 2;
    return freedom <= T_95.length ? T_95[freedom - 1] : 1.96 + 2.7 / freedom;
  }

  private static double square(double x) {
    return x * x;
  }
}
