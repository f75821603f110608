package org.packscope.setting;

/** The unit in which a car sends, or a person reads, a distance. */
public enum DistanceUnit {
  KM(1),
  MI(1.609344);

  private final double kilometres;

  DistanceUnit(double kilometres) {
    this.kilometres = kilometres;
  }

  public double toKm(double distance) {
    return distance * kilometres;
  }

  public double fromKm(double km) {
    return km / kilometres;
  }
}
