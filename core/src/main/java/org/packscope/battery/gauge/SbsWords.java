package org.packscope.battery.gauge;

import static org.packscope.battery.gauge.Field.Type.I2;
import static org.packscope.battery.gauge.Field.Type.U2;

import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packscope.report.Quantity;
import org.packscope.sample.Quantities;

/** The word commands of the Smart Battery Data Specification 1.1, section 5.1. */
final class SbsWords {
  /** Which of SpecificationInfo's multipliers apply. */
  enum Scaling {
    NONE,
    VOLTAGE,
    CURRENT
  }

  /**
   * One command.
   *
   * @param inEnergyMode what it holds, in 10 mW or 10 mWh, while CAPACITY_MODE is set
   */
  record Word(int command, Field field, Scaling scaling, @Nullable Quantity inEnergyMode) {}

  static final int BATTERY_MODE = 0x03;
  static final int VOLTAGE = 0x09;
  static final int FULL_CHARGE_CAPACITY = 0x10;
  static final int DESIGN_CAPACITY = 0x18;
  static final int DESIGN_VOLTAGE = 0x19;
  static final int SPECIFICATION_INFO = 0x1A;
  static final int SERIAL_NUMBER = 0x1C;

  static final String WANTS_CONDITIONING = "conditioning cycle wanted";
  static final String OVERCHARGED = "overcharged";
  static final String TOO_HOT = "too hot";
  static final String STOP_DISCHARGING = "stop discharging";
  static final String STOP_CHARGING = "stop charging";

  static final Quantity MODE = Quantity.text("batteryMode", "Mode");
  static final Quantity STATUS = Quantity.text("batteryStatus", "Status");
  static final Quantity MAX_ERROR = Quantity.of("maxError", "Gauge's own error margin", "%", 0);
  static final Quantity NOMINAL_VOLTAGE = Quantity.of("designVoltage", "Nominal voltage", "V", 3);
  static final Quantity NOMINAL_CELL_VOLTAGE =
      Quantity.of("designCellVoltage", "Nominal cell voltage", "V", 3);
  static final Quantity CHARGING_VOLTAGE =
      Quantity.of("chargingVoltage", "Charging voltage wanted", "V", 3);
  static final Quantity REMAINING_ENERGY = Quantity.of("remainingEnergy", "Energy left", "Wh", 2);

  private static final int ALL_ONES = 0xFFFF;
  private static final Flags MODE_BITS =
      new Flags(
          """
          0 own charge controller
          1 can be primary
          7 %s
          8 charge controller on
          9 primary
          13 alarm broadcasts off
          14 charger broadcasts off
          15 counts in 10 mWh"""
              .formatted(WANTS_CONDITIONING));
  private static final Flags STATUS_BITS =
      new Flags(
          """
          4 empty
          5 full
          6 not charging
          7 initialised
          8 little time left
          9 little charge left
          11 %s
          12 %s
          14 %s
          15 %s"""
              .formatted(STOP_DISCHARGING, TOO_HOT, STOP_CHARGING, OVERCHARGED));
  private static final List<String> ERRORS =
      List.of("busy", "reserved", "unsupported", "access denied", "overflow", "bad size");
  private static final List<String> VERSIONS = List.of("1.0", "1.1", "1.1 with PEC");

  static final List<Word> ALL =
      List.of(
          plain(0x00, text("manufacturerAccess", "Maker's own word").inWords(Field::hexWord)),
          capacity(
              0x01,
              unsigned(Quantity.of("remainingChargeAlarm", "Low-charge alarm at", "Ah", 3)),
              Quantity.of("remainingEnergyAlarm", "Low-energy alarm at", "Wh", 2)),
          plain(0x02, unsigned(Quantity.of("remainingTimeAlarm", "Low-time alarm at", "min", 0))),
          plain(BATTERY_MODE, unsigned(MODE).inWords(SbsWords::mode)),
          capacity(
              0x04,
              Field.at(0, I2, Quantity.of("atRateCurrent", "Trial rate (AtRate)", "A", 3)),
              Quantity.of("atRatePower", "Trial rate (AtRate)", "W", 2)),
          minutes(0x05, "atRateTimeToFull", "Time to full at trial rate", "no trial charge is set"),
          minutes(0x06, "atRateTimeToEmpty", "Time to empty at trial rate", "no trial load is set"),
          plain(0x07, unsigned(Quantity.flag("atRateOk", "Can supply the trial rate"))),
          plain(0x08, unsigned(Quantities.TEMPERATURE_MAX).deciKelvin().within(-60, 150)),
          new Word(VOLTAGE, unsigned(Quantities.VOLTAGE).milli(), Scaling.VOLTAGE, null),
          current(0x0A, Quantities.CURRENT),
          current(0x0B, Quantity.of("averageCurrent", "Current, one-minute mean", "A", 3)),
          plain(0x0C, unsigned(MAX_ERROR).within(0, 100)),
          plain(0x0D, unsigned(Quantities.STATE_OF_CHARGE).within(0, 100)),
          plain(
              0x0E,
              unsigned(Quantity.of("absoluteStateOfCharge", "Charge, of capacity when new", "%", 0))
                  .within(0, 200)),
          capacity(0x0F, unsigned(Quantities.REMAINING_CHARGE), REMAINING_ENERGY),
          capacity(FULL_CHARGE_CAPACITY, aboveZero(Quantities.CAPACITY), Quantities.FULL_ENERGY),
          minutes(0x11, "runTimeToEmpty", "Time to empty", "the pack is not discharging"),
          minutes(0x12, "averageTimeToEmpty", "Mean time to empty", "the pack is not discharging"),
          minutes(0x13, "averageTimeToFull", "Mean time to full", "the pack is not charging"),
          request(0x14, Quantity.of("chargingCurrent", "Charging current wanted", "A", 3)),
          request(0x15, CHARGING_VOLTAGE),
          plain(0x16, unsigned(STATUS).inWords(SbsWords::status)),
          plain(
              0x17,
              unsigned(Quantities.CYCLE_COUNT)
                  .blankIf(
                      raw -> raw == ALL_ONES,
                      "the pack gives 65535, which stands for that many or more")),
          capacity(
              DESIGN_CAPACITY, aboveZero(Quantities.DESIGN_CAPACITY), Quantities.DESIGN_ENERGY),
          new Word(DESIGN_VOLTAGE, aboveZero(NOMINAL_VOLTAGE).milli(), Scaling.VOLTAGE, null),
          plain(
              SPECIFICATION_INFO,
              text("specification", "Smart Battery version")
                  .validIf(SbsWords::isSpecification)
                  .inWords(SbsWords::specification)),
          plain(
              0x1B,
              unsigned(Quantities.MANUFACTURE_DATE)
                  .blankIf(raw -> raw == 0, "the maker did not set it")
                  .validIf(SbsWords::isDate)
                  .inWords(raw -> month(raw).atDay((int) raw & 31).toString())));

  private SbsWords() {}

  /** Revision 0 is outside the specification, but harmless. */
  static boolean isSpecification(long raw) {
    return (raw & 0xCCCE) == 0 && (raw & 0x30) != 0;
  }

  static boolean promisesPec(long specification) {
    return (specification >> 4 & 0xF) == 3;
  }

  static boolean countsEnergy(long mode) {
    return (mode & 0x8000) != 0;
  }

  static double voltageFactor(long specification) {
    return Math.pow(10, (double) (specification >> 8 & 0xF));
  }

  static double currentFactor(long specification) {
    return Math.pow(10, (double) (specification >> 12 & 0xF));
  }

  private static Field unsigned(Quantity quantity) {
    return Field.at(0, U2, quantity);
  }

  private static Field aboveZero(Quantity quantity) {
    return unsigned(quantity).blankIf(raw -> raw == 0, "the pack gives 0");
  }

  private static Field text(String name, String label) {
    return unsigned(Quantity.text(name, label));
  }

  private static Word plain(int command, Field field) {
    return new Word(command, field, Scaling.NONE, null);
  }

  private static Word current(int command, Quantity quantity) {
    return new Word(command, Field.at(0, I2, quantity).milli(), Scaling.CURRENT, null);
  }

  private static Word capacity(int command, Field field, Quantity inEnergyMode) {
    return new Word(command, field.milli(), Scaling.CURRENT, inEnergyMode);
  }

  private static Word minutes(int command, String name, String label, String whenAllOnes) {
    Field field = unsigned(Quantity.of(name, label, "min", 0));
    return plain(command, field.blankIf(raw -> raw == ALL_ONES, whenAllOnes));
  }

  private static Word request(int command, Quantity quantity) {
    String reason = "the pack asks the charger for no limit";
    return plain(command, unsigned(quantity).milli().blankIf(raw -> raw == ALL_ONES, reason));
  }

  private static String mode(long raw) {
    String set = MODE_BITS.spellKnown(raw);
    if (countsEnergy(raw)) {
      return set;
    }
    return (set.equals(Flags.NONE) ? "" : set + ", ") + "counts in mAh";
  }

  private static String status(long raw) {
    int code = (int) raw & 0xF;
    String error = code == 0 ? "" : code <= ERRORS.size() ? ERRORS.get(code - 1) : "unknown error";
    return STATUS_BITS.spellKnown(raw) + (code == 0 ? "" : "; last command: " + error);
  }

  private static String specification(long raw) {
    String scaling =
        ", voltages × " + (int) voltageFactor(raw) + ", currents × " + (int) currentFactor(raw);
    return VERSIONS.get((int) (raw >> 4 & 3) - 1) + (raw >> 8 == 0 ? "" : scaling);
  }

  private static boolean isDate(long raw) {
    long month = raw >> 5 & 15;
    return month >= 1 && month <= 12 && month(raw).isValidDay((int) raw & 31);
  }

  private static YearMonth month(long raw) {
    return YearMonth.of(1980 + (int) (raw >> 9), (int) (raw >> 5 & 15));
  }
}
