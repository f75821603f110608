package org.packscope.traffic;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files of one Linux power supply at one moment.
 *
 * @param attributes each file's text by its name, such as {@code energy_full}
 */
public record SysfsSnapshot(long timeMicros, boolean simulated, Map<String, String> attributes)
    implements Traffic {
  public SysfsSnapshot {
    attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
  }

  @Override
  public String channel() {
    return "sysfs";
  }
}
