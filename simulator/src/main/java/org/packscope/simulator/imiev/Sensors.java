package org.packscope.simulator.imiev;

import java.util.SplittableRandom;

/** The pack as the car's sensors see it: module by module, with noise and offsets. */
final class Sensors {
  static final int MODULES = 12;

  private final ImievBuilder car;
  private final Pack pack;
  private final SplittableRandom noise;
  private final double[][] startCelsius = new double[MODULES + 1][];
  private final int[] firstCell = new int[MODULES + 1];
  private double coldest = Double.MAX_VALUE;
  private double warmest = -Double.MAX_VALUE;

  Sensors(ImievBuilder car, Pack pack) {
    this.car = car;
    this.pack = pack;
    noise = new SplittableRandom(~car.seed);
    int cells = 0;
    for (int module = 1; module <= MODULES; module++) {
      firstCell[module] = cells;
      cells += cellsIn(module);
      startCelsius[module] = new double[cellsIn(module) / 4 * 3];
      for (int i = 0; i < startCelsius[module].length; i++) {
        double celsius = car.celsius + noise.nextDouble(-1, 1);
        startCelsius[module][i] = celsius;
        coldest = Math.min(coldest, celsius);
        warmest = Math.max(warmest, celsius);
      }
    }
  }

  int cellsIn(int module) {
    return car.cellsIn(module);
  }

  /** Modules count from 1, their cells and sensors from 0. */
  double cellVolts(int module, int cell) {
    return pack.cellVolts(firstCell[module] + cell) + voltageNoise();
  }

  double celsius(int module, int sensor) {
    return startCelsius[module][sensor] + pack.warmingKelvin();
  }

  double coldest() {
    return coldest + pack.warmingKelvin();
  }

  double warmest() {
    return warmest + pack.warmingKelvin();
  }

  double lowestVolts() {
    return pack.lowestVolts() + voltageNoise();
  }

  double highestVolts() {
    return pack.highestVolts() + voltageNoise();
  }

  double packVolts() {
    return pack.volts() + voltageNoise() * Math.sqrt(pack.size());
  }

  double amps() {
    return pack.amps() + car.currentOffsetAmps + car.currentNoiseAmps * noise.nextGaussian();
  }

  private double voltageNoise() {
    return car.voltageNoiseVolts * noise.nextGaussian();
  }
}
