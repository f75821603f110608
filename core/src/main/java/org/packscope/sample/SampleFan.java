package org.packscope.sample;

import java.util.List;
import org.packscope.report.Quantity;

/** Hands each sample to several sinks, in their order. */
public final class SampleFan implements SampleSink {
  private final SampleSink[] sinks;

  public SampleFan(List<SampleSink> sinks) {
    this.sinks = sinks.stream().filter(sink -> sink != NONE).toArray(SampleSink[]::new);
  }

  @Override
  public void number(long timeMicros, Quantity quantity, double value) {
    for (SampleSink sink : sinks) {
      sink.number(timeMicros, quantity, value);
    }
  }

  @Override
  public void text(long timeMicros, Quantity quantity, String value) {
    for (SampleSink sink : sinks) {
      sink.text(timeMicros, quantity, value);
    }
  }

  @Override
  public void cell(long timeMicros, CellId cell, Quantity quantity, double value) {
    for (SampleSink sink : sinks) {
      sink.cell(timeMicros, cell, quantity, value);
    }
  }
}
