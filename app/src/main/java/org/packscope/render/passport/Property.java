package org.packscope.render.passport;

import java.util.List;
import java.util.Optional;

/**
 * One property of the passport. The misspellings are the published schema's.
 *
 * @param shape as JSON: 0 for a number, or a word for the kind of text
 */
record Property(String group, String name, String shape) {
  static final String TECHNICAL = "batteryTechicalProperties";
  static final String CONDITION = "batteryCondition";

  private static final String POWER = "'atSoC':0,'powerCapabilityAt':0";
  private static final String COMPONENT = "'batteryComponent':'component'";
  private static final String UPDATED = "'lastUpdate':'timestamp'";

  static final List<Property> ALL =
      List.of(
          technical("originalPowerCapability", "[{" + POWER + "}]"),
          technical("ratedMaximumPower", "0"),
          technical("powerCapabilityRatio", "0"),
          technical("ratedEnergy", "0"),
          technical("expectedNumberOfCycles", "0"),
          technical("initialSelfDischarge", "0"),
          technical("roundtripEfficiency", "0"),
          technical("ratedCapacity", "0"),
          technical("initialInternalResistance", "[{'ohmicResistance':0," + COMPONENT + "}]"),
          technical("expectedLifetime", "'years'"),
          technical("cRate", "0"),
          technical("nominalVoltage", "0"),
          technical("minimumVoltage", "0"),
          technical("maximumVoltage", "0"),
          technical("capacityThresholdForExhaustion", "0"),
          technical("lifetimeReferenceTest", "'uri'"),
          technical("cRateLifeCycleTest", "0"),
          technical("temperatureRangeIdleState", "{'minimum':'celsius','maximum':'celsius'}"),
          technical("roundTripEfficiencyat50PerCentCycleLife", "0"),
          technical("roundTripEfficiencyFade", "0"),
          technical("powerFade", "0"),
          dated("energyThroughput"),
          dated("capacityThroughput"),
          dated("numberOfFullCycles"),
          dated("stateOfCertifiedEnergy"),
          dated("capacityFade"),
          dated("remainingEnergy"),
          dated("remainingCapacity"),
          condition("negativeEvents", "[{'negativeEvent':'text'," + UPDATED + "}]"),
          condition(
              "temperatureInformation",
              "{'timeExtremeHighTemp':0,'timeExtremeLowTemp':0,'timeExtremeHighTempCharging':0,"
                  + "'timeExtremeLowTempCharging':0,"
                  + UPDATED
                  + "}"),
          condition(
              "remainingPowerCapability",
              "{'remainingPowerCapabilityValue':{"
                  + POWER
                  + ",'rPCLastUpdated':'timestamp'},"
                  + UPDATED
                  + "}"),
          dated("evolutionOfSelfDischarge"),
          dated("currentSelfDischargingRate"),
          condition(
              "internalResistanceIncrease",
              "[{'internalResistanceIncreaseValue':0," + COMPONENT + "," + UPDATED + "}]"),
          dated("remainingRoundTripEnergyEfficiency"),
          dated("stateOfCharge"));

  static Optional<Property> find(String group, String name) {
    return ALL.stream().filter(p -> p.group.equals(group) && p.name.equals(name)).findFirst();
  }

  boolean isRequired() {
    return !name.equals("cRate");
  }

  String path() {
    return group + "." + name;
  }

  private static Property technical(String name, String shape) {
    return new Property(TECHNICAL, name, shape.replace('\'', '"'));
  }

  private static Property condition(String name, String shape) {
    return new Property(CONDITION, name, shape.replace('\'', '"'));
  }

  private static Property dated(String name) {
    return condition(name, "{'" + name + "Value':0," + UPDATED + "}");
  }
}
