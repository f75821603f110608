package org.packscope.pipeline;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.battery.Batteries;
import org.packscope.battery.BatteryMonitor;
import org.packscope.battery.BatteryType;
import org.packscope.report.Report;
import org.packscope.report.ReportBuilder;
import org.packscope.sample.SampleSink;
import org.packscope.setting.Setting;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.Traffic;
import org.packscope.traffic.TrafficSink;

/**
 * Turns traffic into a report, whether it comes from a file, an adapter or a simulator: it finds
 * out which battery is there and on which bus, and feeds that battery's monitor. Not thread-safe.
 */
public final class Pipeline implements TrafficSink {
  private final Options options;
  private final SampleSink tap;
  private final List<BatteryType> candidates;
  private final InputTally tally = new InputTally();
  private Recognition recognition;
  private @Nullable BatteryType type;
  private @Nullable BatteryMonitor monitor;
  private @Nullable String channel;
  private @Nullable PackscopeException failure;
  private boolean simulated;

  public Pipeline(Options options) throws PackscopeException {
    this(options, SampleSink.NONE);
  }

  /** The tap gets every decoded sample as well. */
  public Pipeline(Options options, SampleSink tap) throws PackscopeException {
    this.options = options;
    this.tap = tap;
    candidates = Batteries.candidates(options);
    recognition = new Recognition(candidates);
  }

  @Override
  public void source(String name, String format) {
    tally.source(name, format);
    // The same car can be can0 in one file and slcan0 in the next.
    if (channel != null && type != null) {
      channel = null;
      recognition = new Recognition(List.of(type));
    }
  }

  @Override
  public void accept(Traffic traffic) {
    tally.count(traffic.timeMicros());
    if (channel == null || monitor == null) {
      recognition.offer(traffic).ifPresent(found -> follow(found, traffic.channel()));
    } else if (channel.equals(traffic.channel())) {
      monitor.accept(traffic);
    }
  }

  @Override
  public void timeBase(TimeBase base) {
    tally.timeBase(base);
  }

  @Override
  public void skippedLine() {
    tally.skippedLine();
  }

  @Override
  public void overflow() {
    tally.overflow();
  }

  @Override
  public void warning(String message) {
    tally.warning(message);
  }

  /** Returns the kind of battery, once the traffic has shown it. */
  public Optional<BatteryType> type() {
    return Optional.ofNullable(type);
  }

  /** Returns the battery's monitor, once the traffic has shown its kind. */
  public Optional<BatteryMonitor> monitor() {
    return Optional.ofNullable(monitor);
  }

  /**
   * Returns the report on the traffic so far; more may follow.
   *
   * @throws PackscopeException if no battery has told anything
   */
  public Report report() throws PackscopeException {
    if (channel == null && candidates.size() == 1) {
      // The user named the battery, so traffic too thin to prove it is taken as its own.
      recognition.busiestChannel().ifPresent(busiest -> follow(candidates.get(0), busiest));
    }
    if (failure != null) {
      throw failure;
    }
    if (type == null || monitor == null || !monitor.hasData()) {
      throw monitor()
          .flatMap(BatteryMonitor::whyNoData)
          .orElseGet(() -> tally.noBattery(type == null ? candidates : List.of(type)));
    }
    ReportBuilder report = Report.builder(type.id(), type.title());
    if (simulated) {
      report.markSimulated();
    }
    tally.addTo(report.input());
    options.get(Batteries.BATTERY.name()).ifPresent(id -> report.option("battery", id));
    for (Setting<?> setting : type.settings()) {
      options
          .get(setting.name())
          .or(() -> Optional.ofNullable(setting.defaultText()))
          .ifPresent(value -> report.option(setting.name(), value));
    }
    monitor.addTo(report);
    return report.build();
  }

  private void follow(BatteryType found, String foundChannel) {
    if (monitor == null) {
      try {
        monitor = found.newMonitor(options, tap);
      } catch (PackscopeException e) {
        failure = e;
        recognition = new Recognition(List.of());
        return;
      }
    }
    type = found;
    channel = foundChannel;
    for (Traffic held : recognition.release(foundChannel)) {
      simulated |= held.simulated();
      monitor.accept(held);
    }
  }
}
