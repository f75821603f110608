package org.packscope.live;

import java.util.function.Consumer;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.Traffic;
import org.packscope.traffic.TrafficSink;

/**
 * Passes everything on to a sink, and shows the traffic to an onlooker first, such as a recorder.
 */
public final class Relay implements TrafficSink {
  private final Consumer<Traffic> onlooker;
  private final TrafficSink sink;
  private Runnable onSkippedLine = () -> {};

  public Relay(Consumer<Traffic> onlooker, TrafficSink sink) {
    this.onlooker = onlooker;
    this.sink = sink;
  }

  Relay onSkippedLine(Runnable action) {
    onSkippedLine = action;
    return this;
  }

  @Override
  public void accept(Traffic traffic) {
    onlooker.accept(traffic);
    sink.accept(traffic);
  }

  @Override
  public void source(String name, String format) {
    sink.source(name, format);
  }

  @Override
  public void timeBase(TimeBase base) {
    sink.timeBase(base);
  }

  @Override
  public void skippedLine() {
    onSkippedLine.run();
    sink.skippedLine();
  }

  @Override
  public void overflow() {
    sink.overflow();
  }

  @Override
  public void warning(String message) {
    sink.warning(message);
  }
}
