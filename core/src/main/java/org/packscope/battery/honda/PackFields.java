package org.packscope.battery.honda;

import static org.packscope.battery.honda.Field.at;
import static org.packscope.battery.honda.HondaQuantities.ACCIDENTS;
import static org.packscope.battery.honda.HondaQuantities.CAPACITY_FADE;
import static org.packscope.battery.honda.HondaQuantities.CELL_RESISTANCE;
import static org.packscope.battery.honda.HondaQuantities.CELL_RESISTANCE_INCREASE;
import static org.packscope.battery.honda.HondaQuantities.DEEP_DISCHARGES;
import static org.packscope.battery.honda.HondaQuantities.INITIAL_CELL_RESISTANCE;
import static org.packscope.battery.honda.HondaQuantities.INITIAL_RESISTANCE;
import static org.packscope.battery.honda.HondaQuantities.INITIAL_SELF_DISCHARGE;
import static org.packscope.battery.honda.HondaQuantities.OVERCHARGES;
import static org.packscope.battery.honda.HondaQuantities.RESISTANCE_INCREASE;
import static org.packscope.battery.honda.HondaQuantities.SELF_DISCHARGE;
import static org.packscope.battery.honda.HondaQuantities.SELF_DISCHARGE_EVOLUTION;
import static org.packscope.battery.honda.HondaQuantities.START_OF_USE;
import static org.packscope.battery.honda.HondaQuantities.TIME_CHARGING_COLD;
import static org.packscope.battery.honda.HondaQuantities.TIME_CHARGING_HOT;
import static org.packscope.battery.honda.HondaQuantities.TIME_COLD;
import static org.packscope.battery.honda.HondaQuantities.TIME_HOT;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.packscope.sample.Quantities;

/** The table of Honda's E:MPP_EN, version 002. */
final class PackFields {
  /** Its first three bytes are the date of manufacture. */
  static final int DATES = 0xDA52;

  /** Far above the rating of any such pack. */
  static final int MAX_AH = 100;

  private static final String UNSET = "the pack sent 0, its value before the first measurement";
  private static final String MAY_BE_UNSET = "a 0 can also mean not measured yet";
  private static final String UNSTATED_LIMIT = "Honda does not state the limit";

  static final SortedMap<Integer, List<Field>> BY_IDENTIFIER =
      new TreeMap<>(
          Map.of(
              0xDA50,
              List.of(
                  at(0, 2, Quantities.CAPACITY)
                      .over(10)
                      .within(0, MAX_AH)
                      .zeroMeans(UNSET)
                      .basis("Honda's remaining capacity, read as the capacity when full"),
                  at(2, 1, CAPACITY_FADE)
                      .basis(
                          "Honda's example has 100 for a pack at its rated capacity, so this may be"
                              + " the share that is left; it is not judged")),
              0xDA51,
              List.of(
                  at(0, 4, SELF_DISCHARGE_EVOLUTION)
                      .basis("starts at 100, so it is read as the present rate against the first"),
                  at(4, 4, SELF_DISCHARGE).over(1000).basis(MAY_BE_UNSET),
                  at(8, 4, INITIAL_SELF_DISCHARGE).over(1000).basis(MAY_BE_UNSET)),
              DATES,
              List.of(
                  at(3, 2, START_OF_USE)
                      .basis("Honda does not say from when; presumably days after manufacture")),
              0xDA53,
              List.of(at(0, 4, Quantities.ENERGY_THROUGHPUT).over(10).basis("discharge only")),
              0xDA54,
              List.of(
                  at(0, 4, Quantities.CHARGE_THROUGHPUT)
                      .over(10)
                      .basis("discharge only; Honda calls it energy, but gives it in Ah")),
              0xDA55,
              List.of(
                  at(0, 1, DEEP_DISCHARGES),
                  at(1, 1, OVERCHARGES),
                  at(2, 1, ACCIDENTS),
                  at(3, 3, TIME_HOT).basis(UNSTATED_LIMIT),
                  at(6, 3, TIME_COLD).basis(UNSTATED_LIMIT),
                  at(9, 3, TIME_CHARGING_HOT).basis(UNSTATED_LIMIT),
                  at(12, 3, TIME_CHARGING_COLD).basis(UNSTATED_LIMIT)),
              0xDA56,
              List.of(at(0, 2, Quantities.CYCLE_COUNT)),
              0xDA57,
              List.of(
                  at(0, 2, CELL_RESISTANCE_INCREASE).basis(MAY_BE_UNSET),
                  at(2, 2, RESISTANCE_INCREASE).basis(MAY_BE_UNSET),
                  at(4, 2, CELL_RESISTANCE).zeroMeans(UNSET),
                  at(6, 2, Quantities.RESISTANCE).zeroMeans(UNSET),
                  at(8, 2, INITIAL_CELL_RESISTANCE).zeroMeans(UNSET),
                  at(10, 2, INITIAL_RESISTANCE).zeroMeans(UNSET))));

  private PackFields() {}

  /** Returns how many data bytes each identifier has: up to the end of its last field. */
  static Map<Integer, Integer> dataLengths() {
    return BY_IDENTIFIER.entrySet().stream()
        .collect(
            Collectors.toMap(
                Map.Entry::getKey,
                entry -> {
                  Field last = entry.getValue().get(entry.getValue().size() - 1);
                  return last.position() + last.length();
                }));
  }
}
