package org.packscope.trend;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a trend needs of one reading.
 *
 * @param values numbers by their names in the JSON report
 * @param cells for each field, such as {@code voltage}, the number of each cell by its id
 */
public record Snapshot(
    long reading,
    Instant taken,
    Map<String, Double> values,
    @Nullable Double measuredUncertaintyAh,
    Map<String, Map<String, Double>> cells) {

  static final double DAYS_PER_YEAR = 365.25;
  static final double SECONDS_PER_DAY = 86_400;

  public @Nullable Double value(String name) {
    return values.get(name);
  }

  /** Returns whether its state of health rests on Packscope's own measurement. */
  public boolean isMeasured() {
    return values.containsKey("capacityMeasured");
  }

  double day() {
    return taken.getEpochSecond() / SECONDS_PER_DAY;
  }
}
