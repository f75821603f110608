package org.packscope.battery.imiev;

import static org.packscope.sample.Quantities.CELL_VOLTAGE_MAX;
import static org.packscope.sample.Quantities.CELL_VOLTAGE_MIN;
import static org.packscope.sample.Quantities.CURRENT;
import static org.packscope.sample.Quantities.TEMPERATURE_MAX;
import static org.packscope.sample.Quantities.VOLTAGE;

import java.util.List;
import org.packscope.Options;
import org.packscope.analysis.CellWatch;
import org.packscope.analysis.ChargeCounter;
import org.packscope.analysis.Charts;
import org.packscope.analysis.LatestValues;
import org.packscope.battery.BatteryMonitor;
import org.packscope.report.ReportBuilder;
import org.packscope.sample.Quantities;
import org.packscope.sample.SampleFan;
import org.packscope.sample.SampleSink;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.Traffic;

/** Joins the i-MiEV's decoder to its analyses. */
final class ImievMonitor implements BatteryMonitor {
  private final LatestValues latest = new LatestValues();
  private final ChargeCounter counter = new ChargeCounter();
  private final CellWatch cellWatch = new CellWatch(PackLayout.CELL_SLOTS, ImievHealth.CELL_LIMITS);
  private final Charts charts =
      new Charts(
          List.of(
              VOLTAGE,
              CURRENT,
              ImievQuantities.SOC1,
              CELL_VOLTAGE_MIN,
              CELL_VOLTAGE_MAX,
              TEMPERATURE_MAX));
  private final ImievDecoder decoder;

  ImievMonitor(Options options, SampleSink tap) {
    SampleSink samples = new SampleFan(List.of(latest, counter, cellWatch, charts, tap));
    decoder = new ImievDecoder(options, samples);
  }

  @Override
  public void accept(Traffic traffic) {
    if (traffic instanceof CanFrame frame) {
      decoder.accept(frame);
    }
  }

  @Override
  public boolean hasData() {
    return latest.hasCells()
        || latest.has(VOLTAGE)
        || latest.has(ImievQuantities.CAPACITY_BMU)
        || latest.has(ImievQuantities.CAPACITY_BROADCAST);
  }

  @Override
  public void addTo(ReportBuilder report) {
    ImievValues values = new ImievValues(latest, report);
    values.addAll();
    counter.addTo(report);
    report.unavailable(Quantities.CAPACITY_MEASURED, "the input holds no capacity measurement");
    ImievHealth.addTo(report);
    cellWatch.addTo(report, values.cells());
    values.temperatureFindings().forEach(report::finding);
    ImievCellNotes.addTo(report, latest, values.cells(), decoder);
    charts.addTo(report);
    ImievValues.addSections(report);
  }
}
