package org.packscope.simulator.imiev;

/**
 * What the car does during one step.
 *
 * @param amps the pack's current, positive while charging
 */
record Load(Mode mode, double amps, double speedKmh) {
  enum Mode {
    /** The bus is silent. */
    ASLEEP,
    PARKED,
    HEATING,
    DRIVING,
    /** The key is off and the mains are connected. */
    PLUGGED_IN
  }

  Load(Mode mode, double amps) {
    this(mode, amps, 0);
  }

  boolean keyOn() {
    return mode != Mode.ASLEEP && mode != Mode.PLUGGED_IN;
  }
}
