package org.packscope.battery.imiev;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.packscope.report.Quantity;
import org.packscope.sample.Quantities;
import org.packscope.sample.SampleSink;

/** Hands on sensor readings, and the temperatures of the cells between those sensors. */
final class ModuleSensors {
  private final SampleSink cellSink;
  private final IdentityHashMap<Quantity, SampleSink> sensorSinks = new IdentityHashMap<>();
  private final double[][] celsius =
      new double[PackLayout.MODULES + 1][PackLayout.SENSORS_PER_MODULE];

  ModuleSensors(SampleSink sink) {
    cellSink = sink.only(Quantities.CELL_TEMPERATURE);
    PackLayout.sensors(88).forEach(sensor -> sensorSinks.put(sensor, sink.only(sensor)));
    for (double[] module : celsius) {
      Arrays.fill(module, Double.NaN);
    }
  }

  /** Takes a sensor's byte. One that is junk, or has no sensor behind it, is passed over. */
  void accept(long timeMicros, int module, int sensor, int raw) {
    if (sensor >= PackLayout.sensorsIn(module) || raw < 5 || raw > 200) {
      return;
    }
    double[] readings = celsius[module];
    readings[sensor] = raw - 50;
    Quantity quantity = PackLayout.sensor(module, sensor);
    sensorSinks
        .getOrDefault(quantity, SampleSink.NONE)
        .number(timeMicros, quantity, readings[sensor]);
    // Three sensors sit between four cells, so each touches two.
    int firstCell = sensor + sensor / 3;
    for (int position = firstCell; position <= firstCell + 1; position++) {
      double sum =
          readings[PackLayout.firstSensorOf(position)]
              + readings[PackLayout.secondSensorOf(position)];
      if (!Double.isNaN(sum)) {
        cellSink.cell(
            timeMicros, PackLayout.cell(module, position), Quantities.CELL_TEMPERATURE, sum / 2);
      }
    }
  }
}
