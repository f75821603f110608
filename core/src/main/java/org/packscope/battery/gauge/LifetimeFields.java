package org.packscope.battery.gauge;

import static org.packscope.battery.gauge.Field.Type.I1;
import static org.packscope.battery.gauge.Field.Type.I2;
import static org.packscope.battery.gauge.Field.Type.U1;
import static org.packscope.battery.gauge.Field.Type.U2;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.packscope.report.Quantity;
import org.packscope.sample.Quantities;

/** Runs of lifetime fields that TI's gauges have in common, each chip at its own offsets. */
final class LifetimeFields {
  /** Something that a gauge counts, with the cycle at which it last happened. */
  enum Event {
    COV("cellOvervoltage", "Cell overvoltage"),
    CUV("cellUndervoltage", "Cell undervoltage"),
    OCD("dischargeOvercurrent", "Discharge overcurrent"),
    OCD2("dischargeOvercurrent2", "Disch. overcurrent 2"),
    OCC("chargeOvercurrent", "Charge overcurrent"),
    OCC2("chargeOvercurrent2", "Charge overcurrent 2"),
    AOLD("overload", "Overload"),
    ASCD("dischargeShortCircuit", "Short circuit"),
    ASCC("chargeShortCircuit", "Charge short circuit"),
    OTC("chargeOvertemperature", "Too hot in charge"),
    OTD("dischargeOvertemperature", "Too hot in discharge"),
    OTF("fetOvertemperature", "FETs too hot"),
    FULL_CHARGE("fullCharge", "Full charge"),
    CAPACITY_UPDATE("capacityUpdate", "Capacity update"),
    RESISTANCE_UPDATE("resistanceUpdate", "Resistance update"),
    RESISTANCE_DISABLE("resistanceDisable", "Resistance update stop");

    private final String name;
    final String label;

    Event(String name, String label) {
      this.name = name;
      this.label = label;
    }

    boolean isProtection() {
      return compareTo(OTF) <= 0;
    }

    Quantity count() {
      return Quantity.of(name + "Events", label + ", times", "", 0);
    }

    private Quantity lastCycle() {
      return Quantity.of(name + "LastCycle", label + ", cycle", "", 0)
          .describedAs(label + ": the cycle count when it last happened.");
    }
  }

  static final Quantity BALANCING_TIME = Quantity.of("balancingTime", "Time balanced", "h", 0);

  private static final int HOURS_PER_STEP = 2;
  private static final double MAX_CELL_VOLTS = 6;
  private static final long NEVER_LOWER = 32767;

  private LifetimeFields() {}

  @SafeVarargs
  static List<Field> join(List<Field>... runs) {
    List<Field> all = new ArrayList<>();
    for (List<Field> run : runs) {
      all.addAll(run);
    }
    return all;
  }

  static List<Field> fromDriver(List<Field> fields) {
    fields.forEach(Field::fromDriver);
    return fields;
  }

  static Field highestVoltages(int offset, int cells) {
    return cellVoltages(offset, cells, Quantities.CELL_LIFETIME_VOLTAGE_MAX).factoryDefault(0);
  }

  /** The bq78350's manual gives a default of 255 for cell 1, and 0 for the others. */
  static Field lowestVoltages(int offset, int cells) {
    return cellVoltages(offset, cells, Quantities.CELL_LIFETIME_VOLTAGE_MIN)
        .factoryDefault(0, 255, NEVER_LOWER);
  }

  /** Five words: the highest spread of the cells, three currents and a power. */
  static List<Field> maxima(int offset) {
    return List.of(
        maximum(offset, "lifetimeCellSpreadMax", "Widest cell spread", "V")
            .within(0, MAX_CELL_VOLTS),
        maximum(offset + 2, "lifetimeChargeCurrentMax", "Highest charge current", "A"),
        maximum(offset + 4, "lifetimeDischargeCurrentMax", "Highest discharge current", "A")
            .magnitude(),
        maximum(offset + 6, "lifetimeMeanDischargeCurrentMax", "Highest mean discharge", "A")
            .magnitude(),
        maximum(offset + 8, "lifetimeMeanDischargePowerMax", "Highest mean power", "W")
            .times(0.01)
            .magnitude());
  }

  /**
   * Three bytes: the hottest and coldest cell, and their widest spread.
   *
   * @param prefix of the JSON names
   * @param when for the labels, such as {@code " at rest"}
   */
  static List<Field> cellTemperatures(int offset, String prefix, String when) {
    return List.of(
        temperature(offset, prefix + "TemperatureMax", "Hottest cell" + when),
        temperature(offset + 1, prefix + "TemperatureMin", "Coldest cell" + when),
        temperature(offset + 2, prefix + "TemperatureSpreadMax", "Widest temp. spread" + when));
  }

  static Field fetTemperature(int offset, String prefix, String when) {
    return temperature(offset, prefix + "FetTemperatureMax", "Hottest FET" + when);
  }

  static Field temperature(int offset, String name, String label) {
    return Field.at(offset, I1, Quantity.of(name, label, "°C", 0)).factoryDefault(-128, 127);
  }

  /** Some firmware is said to swap the two bytes, which puts the maximum below the minimum. */
  static boolean temperaturesInOrder(byte[] data, int offset) {
    return data[offset] >= data[offset + 1] || data[offset] == -128 || data[offset + 1] == 127;
  }

  static List<Field> events(int offset, Event... events) {
    List<Field> fields = new ArrayList<>();
    for (Event event : events) {
      int at = offset + 2 * fields.size();
      fields.add(Field.at(at, U2, event.count()));
      fields.add(Field.at(at + 2, U2, event.lastCycle()).onlyIf(data -> U2.read(data, at) > 0));
    }
    return fields;
  }

  static Field shutdowns(int offset) {
    return Field.at(offset, U1, Quantity.of("shutdowns", "Shutdowns", "", 0));
  }

  static Field balancingTimes(int offset, int cells) {
    return Field.at(offset, U1, BALANCING_TIME).times(HOURS_PER_STEP).forCells(cells);
  }

  /** Words in steps of two hours, from offset 0; each row is a JSON name and a label. */
  static List<Field> hours(String rows) {
    List<Field> fields = new ArrayList<>();
    Stream<String[]> parts = rows.lines().map(row -> row.split(" ", 2));
    parts.forEach(
        row ->
            fields.add(
                Field.at(2 * fields.size(), U2, Quantity.of(row[0], row[1], "h", 0))
                    .times(HOURS_PER_STEP)));
    return fields;
  }

  private static Field cellVoltages(int offset, int cells, Quantity quantity) {
    return Field.at(offset, U2, quantity).milli().within(0, MAX_CELL_VOLTS).forCells(cells);
  }

  private static Field maximum(int offset, String name, String label, String unit) {
    return Field.at(offset, I2, Quantity.of(name, label, unit, 3)).milli().factoryDefault(0);
  }
}
