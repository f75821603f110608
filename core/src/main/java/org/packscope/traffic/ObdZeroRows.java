package org.packscope.traffic;

import java.util.List;
import java.util.Map;

/**
 * The rows of one time in one of OBDZero's decoded tables, as they stand there: placeholders and
 * junk included. A number that a row leaves empty is NaN.
 *
 * @param parameters by their names in lower case
 * @param besideFrames whether the recording also has the raw frames that these were decoded from
 */
public record ObdZeroRows(
    long timeMicros,
    boolean simulated,
    int records,
    Map<String, Double> parameters,
    List<CellRow> cells,
    List<SensorRow> sensors,
    boolean besideFrames)
    implements Traffic {

  /** A cell, counted from 0 in its module, with the results of CAP1 and CAP2 in Ah. */
  public record CellRow(
      int module, int position, double volts, double celsius, double cap1Ah, double cap2Ah) {}

  /** A temperature sensor, counted from 0 in its module. */
  public record SensorRow(int module, int sensor, double celsius) {}

  public ObdZeroRows markBesideFrames() {
    return new ObdZeroRows(timeMicros, simulated, records, parameters, cells, sensors, true);
  }

  @Override
  public String channel() {
    return simulated ? CanFrame.SIMULATED_CHANNEL : CanFrame.DEFAULT_CHANNEL;
  }
}
