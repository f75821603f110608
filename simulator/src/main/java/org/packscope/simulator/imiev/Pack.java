package org.packscope.simulator.imiev;

import java.util.Arrays;
import java.util.List;

/**
 * Cells in series, each an open-circuit curve, a resistance and two RC pairs. All carry the same
 * current, so a step costs the same however many cells there are.
 */
final class Pack {
  static final double STEP_SECONDS = 0.1;

  // The RC pairs' resistances are shares of the cell's own. They are typical, not measured.
  private static final double FAST_SHARE = 0.35;
  private static final double FAST_RATE = 1 - Math.exp(-STEP_SECONDS / 20);
  private static final double SLOW_SHARE = 0.6;
  private static final double SLOW_RATE = 1 - Math.exp(-STEP_SECONDS / 600);
  private static final double COOLING_RATE = STEP_SECONDS / 3600;
  private static final double KELVIN_PER_SQUARE_AMP = 0.004;

  private final Chemistry chemistry;
  private final TrueCell[] cells;
  private final double relaxation;
  private final double startRoomAh;
  private final double startSocPercent;
  private final double percentPerAh;

  private double amps;
  private double fastAmps;
  private double slowAmps;
  private double warmingKelvin;
  private double inAh;
  private double outAh;

  private boolean summed;
  private double volts;
  private double lowestVolts;
  private double highestVolts;

  Pack(Chemistry chemistry, List<TrueCell> start, double relaxation) {
    this.chemistry = chemistry;
    this.cells = start.toArray(TrueCell[]::new);
    this.relaxation = relaxation;
    double room = Double.MAX_VALUE;
    for (TrueCell cell : cells) {
      room = Math.min(room, (100 - cell.socPercent()) / 100 * cell.capacityAh());
    }
    startRoomAh = room;
    startSocPercent = start.stream().mapToDouble(TrueCell::socPercent).sum() / cells.length;
    percentPerAh = start.stream().mapToDouble(c -> 100 / c.capacityAh()).sum() / cells.length;
  }

  /** Lets the present current flow for one step. */
  void step() {
    double ah = amps * STEP_SECONDS / 3600;
    inAh += Math.max(0, ah);
    outAh += Math.max(0, -ah);
    fastAmps += (amps - fastAmps) * FAST_RATE;
    slowAmps += (amps - slowAmps) * SLOW_RATE;
    warmingKelvin += (amps * amps * KELVIN_PER_SQUARE_AMP - warmingKelvin) * COOLING_RATE;
    // Left to decay, these would become subnormal numbers, which are very slow to compute with.
    fastAmps = Math.abs(fastAmps) < 1e-9 ? 0 : fastAmps;
    summed = false;
  }

  void setAmps(double amps) {
    this.amps = amps;
    summed = false;
  }

  double amps() {
    return amps;
  }

  int size() {
    return cells.length;
  }

  double inAh() {
    return inAh;
  }

  double outAh() {
    return outAh;
  }

  double warmingKelvin() {
    return warmingKelvin;
  }

  /** Returns the charge that fits until the fullest cell is at 100 %. */
  double roomAh() {
    return startRoomAh - (inAh - outAh);
  }

  double meanSocPercent() {
    return startSocPercent + percentPerAh * (inAh - outAh);
  }

  double lowestSocPercent() {
    double lowest = Double.MAX_VALUE;
    for (TrueCell cell : cells) {
      lowest = Math.min(lowest, cell.socPercentAfter(inAh - outAh));
    }
    return lowest;
  }

  double meanRestedVolts() {
    return chemistry.restedVolts(meanSocPercent());
  }

  double cellVolts(int index) {
    TrueCell cell = cells[index];
    double drivingAmps = amps + relaxation * (FAST_SHARE * fastAmps + SLOW_SHARE * slowAmps);
    return chemistry.restedVolts(cell.socPercentAfter(inAh - outAh))
        + drivingAmps * cell.resistanceMilliohm() / 1000;
  }

  double volts() {
    sum();
    return volts;
  }

  double lowestVolts() {
    sum();
    return lowestVolts;
  }

  double highestVolts() {
    sum();
    return highestVolts;
  }

  List<TrueCell> cells() {
    return Arrays.stream(cells).map(cell -> cell.after(inAh - outAh)).toList();
  }

  private void sum() {
    if (summed) {
      return;
    }
    volts = 0;
    lowestVolts = Double.MAX_VALUE;
    highestVolts = -Double.MAX_VALUE;
    for (int i = 0; i < cells.length; i++) {
      double cell = cellVolts(i);
      volts += cell;
      lowestVolts = Math.min(lowestVolts, cell);
      highestVolts = Math.max(highestVolts, cell);
    }
    summed = true;
  }
}
