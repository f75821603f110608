package org.packscope.battery.imiev;

import java.util.Arrays;
import org.packscope.sample.Quantities;
import org.packscope.sample.SampleSink;

/** Hands on sensor readings, and the temperatures of the cells between those sensors. */
final class ModuleSensors {
  private final SampleSink sink;
  private final double[][] celsius =
      new double[PackLayout.MODULES + 1][PackLayout.SENSORS_PER_MODULE];

  ModuleSensors(SampleSink sink) {
    this.sink = sink;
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
    sink.number(timeMicros, PackLayout.sensor(module, sensor), readings[sensor]);
    // Three sensors sit between four cells, so each touches two.
    int firstCell = sensor + sensor / 3;
    for (int position = firstCell; position <= firstCell + 1; position++) {
      double sum =
          readings[PackLayout.firstSensorOf(position)]
              + readings[PackLayout.secondSensorOf(position)];
      if (!Double.isNaN(sum)) {
        sink.cell(
            timeMicros, PackLayout.cell(module, position), Quantities.CELL_TEMPERATURE, sum / 2);
      }
    }
  }
}
