package org.packscope.battery;

import java.util.List;
import java.util.Optional;
import org.packscope.PackscopeException;
import org.packscope.report.ReportBuilder;
import org.packscope.traffic.Traffic;

/**
 * One battery's decoder and analyses. It only watches, in bounded memory and without a clock, so a
 * live read and the report of its recording agree. Not thread-safe.
 */
public interface BatteryMonitor {
  /** Takes any traffic of the battery's bus, and passes over what is not its own. */
  void accept(Traffic traffic);

  /** Returns whether the battery has told anything yet; without that there is no report. */
  boolean hasData();

  /** Returns the error for a battery that has told nothing, where the traffic shows the cause. */
  default Optional<PackscopeException> whyNoData() {
    return Optional.empty();
  }

  /** Returns every VIN or serial number that the traffic has given, where it can give several. */
  default List<String> identities() {
    return List.of();
  }

  /** Adds all that is known so far. This changes nothing, and may be called at any time. */
  void addTo(ReportBuilder report);
}
