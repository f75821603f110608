package org.packscope.simulator.imiev;

/**
 * What a simulated cell really is.
 *
 * @param id module and letter, such as {@code 7C}
 * @param resistanceMilliohm the instant part; relaxation adds 2 % to it over the first second
 */
public record TrueCell(String id, double capacityAh, double resistanceMilliohm, double socPercent) {
  TrueCell after(double chargedAh) {
    return new TrueCell(id, capacityAh, resistanceMilliohm, socPercentAfter(chargedAh));
  }

  double socPercentAfter(double chargedAh) {
    return socPercent + 100 * chargedAh / capacityAh;
  }
}
