package org.packscope.simulator.imiev;

import java.util.List;

/**
 * The real state of a simulated car at one moment, against which a measurement is judged.
 *
 * @param phase what the script is doing, such as {@code drive}, {@code rest} or {@code charge}
 * @param cells in the order of the bus, without filler
 * @param amps positive while charging, without the sensor's offset and noise
 */
public record Truth(
    String phase,
    List<TrueCell> cells,
    double bmuCapacityAh,
    double volts,
    double amps,
    double chargeInAh,
    double chargeOutAh,
    double odometerKm) {

  public TrueCell cell(String id) {
    return cells.stream().filter(cell -> cell.id().equals(id)).findFirst().orElseThrow();
  }

  public double meanCapacityAh() {
    return cells.stream().mapToDouble(TrueCell::capacityAh).average().orElseThrow();
  }

  public double packResistanceMilliohm() {
    return cells.stream().mapToDouble(TrueCell::resistanceMilliohm).sum();
  }
}
