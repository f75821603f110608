package org.packscope.render;

import java.util.Map;
import org.packscope.report.Report;

/** Whose word a report's state of health is. */
public enum HealthSource {
  MEASUREMENT,
  BATTERY,
  /** A capacity that the user typed in. It is no evidence of the battery's state. */
  USER;

  public static HealthSource of(Report report) {
    return of(report.value("capacityMeasured").isPresent(), report.options());
  }

  public static HealthSource of(boolean measured, Map<String, String> options) {
    if (measured) {
      return MEASUREMENT;
    }
    return hasOtherCells(options) ? USER : BATTERY;
  }

  /** Returns whether the car's own capacity describes cells that it no longer has. */
  public static boolean hasOtherCells(Map<String, String> options) {
    return !options.getOrDefault("cell-type", "lev50").equals("lev50");
  }
}
