package org.packscope.simulator.imiev;

import java.time.Duration;

/** Ready-made cars. */
public final class DemoCar {
  /** The cell that is weak in {@link #withWeakCell()}. */
  public static final String WEAK_CELL = "7C";

  private DemoCar() {}

  /** A seven-minute drive of a car with one clearly weak cell; play it with {@code runScript}. */
  public static SimulatedImiev withWeakCell() {
    return SimulatedImiev.builder(2011)
        .capacityAh(39.5)
        .odometerKm(68_420)
        .socPercent(52)
        .weakCell(WEAK_CELL, 0.72, 1.9)
        .keyOnJunk()
        .script(
            Phase.rest(Duration.ofSeconds(10)),
            Phase.drive(Duration.ofSeconds(384)),
            Phase.rest(Duration.ofSeconds(26)))
        .build();
  }

  /** A healthy car of 41.3 Ah that stands for 20 s, drives for 20 minutes and stays parked. */
  public static SimulatedImiev healthy() {
    return SimulatedImiev.builder(2012)
        .capacityAh(41.3)
        .script(Phase.rest(Duration.ofSeconds(20)), Phase.drive(Duration.ofMinutes(20)))
        .build();
  }
}
