package org.packscope.battery.honda;

import static org.packscope.battery.honda.Field.at;
import static org.packscope.battery.honda.HondaQuantities.CELL_SOC_MAX;
import static org.packscope.battery.honda.HondaQuantities.CELL_SOC_MIN;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.packscope.report.Quantity;
import org.packscope.sample.Quantities;

/**
 * The answer to DID 202A. SOCE is Honda's; the rest is from OBDb's Honda-Civic and real answers.
 */
final class CarFields {
  static final int IDENTIFIER = 0x202A;
  static final int DATA_BYTES = 243;

  private static final String NOT_PROVIDED = "not provided by this car, which sends 0";
  private static final String INFERRED = "position inferred from real answers, not documented";

  /** The very last byte. Honda finds it before the padding 55, but 55 is also a SOCE. */
  static final Field SOCE = at(242, 1, Quantities.SOCE).over(2.55).zeroMeans(NOT_PROVIDED);

  private static final Field CAPACITY =
      at(167, 2, Quantities.CAPACITY).over(100).zeroMeans(NOT_PROVIDED);
  private static final Field STATE_OF_CHARGE = at(50, 1, Quantities.STATE_OF_CHARGE).within(0, 100);
  private static final Field VOLTAGE = volts(61);
  private static final Field OTHER_VOLTAGE = volts(55).basis(INFERRED);
  private static final Field FULLEST_CELL = cellCharge(73, CELL_SOC_MAX);
  private static final Field EMPTIEST_CELL = cellCharge(75, CELL_SOC_MIN);

  /** The car counts discharge as positive. */
  private static final Field CURRENT = at(57, 2, Quantities.CURRENT).over(-50).within(-655, 655);

  private static final List<Field> UNDOCUMENTED =
      List.of(
          cellVolts(77, Quantities.CELL_VOLTAGE_MAX),
          cellVolts(79, Quantities.CELL_VOLTAGE_MIN),
          at(59, 1, Quantities.TEMPERATURE_MAX).within(-50, 100).basis(INFERRED),
          at(60, 1, Quantities.TEMPERATURE_MIN).within(-50, 100).basis(INFERRED));

  /** What a second unit adds about its own cells. */
  static final List<Field> OF_SECOND_UNIT =
      Stream.concat(
              Stream.of(CAPACITY, VOLTAGE, FULLEST_CELL, EMPTIEST_CELL), UNDOCUMENTED.stream())
          .map(field -> field.as(ofSecondUnit(field.quantity())))
          .toList();

  private CarFields() {}

  /** Returns the fields beside SOCE, as they apply to this answer. */
  static List<Field> of(byte[] data) {
    // A unit without a state of charge sends 0 while its cells are far from empty.
    boolean mayBeEmpty = EMPTIEST_CELL.hasValue(data) && EMPTIEST_CELL.value(data) < 15;
    List<Field> fields = new ArrayList<>();
    fields.add(CAPACITY);
    fields.add(mayBeEmpty ? STATE_OF_CHARGE : STATE_OF_CHARGE.zeroMeans(NOT_PROVIDED));
    fields.add(VOLTAGE.hasValue(data) ? VOLTAGE : OTHER_VOLTAGE);
    fields.addAll(List.of(CURRENT, FULLEST_CELL, EMPTIEST_CELL));
    fields.addAll(UNDOCUMENTED);
    if (!VOLTAGE.hasValue(data) && !OTHER_VOLTAGE.hasValue(data)) {
      // A unit that gives no voltage is not measuring 0 A and 0 °C either.
      fields.replaceAll(field -> field.zeroMeans(NOT_PROVIDED));
    }
    return fields;
  }

  static List<Quantity> ownQuantities() {
    return Stream.concat(
            Stream.of(CELL_SOC_MAX, CELL_SOC_MIN), OF_SECOND_UNIT.stream().map(Field::quantity))
        .toList();
  }

  private static Quantity ofSecondUnit(Quantity own) {
    String name = Character.toUpperCase(own.name().charAt(0)) + own.name().substring(1);
    return Quantity.of("secondUnit" + name, own.label(), own.unit(), 4)
        .describedAs(own.label() + ", from a Honda car's second battery unit.");
  }

  private static Field volts(int position) {
    return at(position, 2, Quantities.VOLTAGE).over(20).within(0, 1000).zeroMeans(NOT_PROVIDED);
  }

  private static Field cellCharge(int position, Quantity quantity) {
    return at(position, 2, quantity).over(100).within(0, 110).zeroMeans(NOT_PROVIDED);
  }

  private static Field cellVolts(int position, Quantity quantity) {
    return at(position, 2, quantity)
        .over(5000)
        .within(0, 5)
        .zeroMeans(NOT_PROVIDED)
        .basis(INFERRED);
  }
}
