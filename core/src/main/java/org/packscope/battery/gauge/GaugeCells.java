package org.packscope.battery.gauge;

import static org.packscope.sample.Quantities.CELL_LIFETIME_VOLTAGE_MAX;
import static org.packscope.sample.Quantities.CELL_VOLTAGE;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Value;
import org.packscope.sample.Identity;
import org.packscope.sample.Quantities;

/** What a gauge tells of each of its cell inputs, and which of them have a cell. */
final class GaugeCells {
  /** An input without a cell is shorted, and reads a few millivolts at most. */
  static final double MIN_VOLTS = 0.1;

  /** An input that never saw this much never had a cell. */
  private static final double MIN_LIFETIME_VOLTS = 1;

  private final int slots;
  private final double nominalPackVolts;
  private final Map<Quantity, Map<Integer, Double>> fields = new LinkedHashMap<>();

  /** The nominal voltage is 0 where it is not known. */
  GaugeCells(int slots, double nominalPackVolts) {
    this.nominalPackVolts = nominalPackVolts;
    this.slots = slots;
  }

  /** Sets a field of a cell, from 1, unless it is set already; and says whether it did. */
  boolean offer(int cell, Quantity quantity, double number) {
    Map<Integer, Double> field = fields.computeIfAbsent(quantity, unused -> new HashMap<>());
    return field.putIfAbsent(cell, quantity.round(number)) == null;
  }

  /** Returns one field of the cells in use, in the pack's order. */
  Map<Integer, Double> of(Quantity quantity) {
    Map<Integer, Double> numbers = new LinkedHashMap<>();
    Map<Integer, Double> all = ofAllSlots(quantity);
    inUse().stream().filter(all::containsKey).forEach(cell -> numbers.put(cell, all.get(cell)));
    return numbers;
  }

  List<Integer> inUse() {
    return IntStream.rangeClosed(1, slots).filter(this::hasCell).boxed().toList();
  }

  /**
   * Returns inputs at 0 V where a cell is expected, when no history tells if they ever had one:
   * below the top cell, or next above it if the nominal voltage needs more cells.
   */
  List<Integer> unexplainedGaps() {
    int top = inUse().stream().mapToInt(Integer::intValue).max().orElse(0);
    boolean tooFew = top > 0 && nominalPackVolts > top * CellKind.HIGHEST_FULL_VOLTS;
    return IntStream.rangeClosed(1, tooFew ? top + 1 : top)
        .filter(slot -> !hasCell(slot) && ofAllSlots(CELL_VOLTAGE).containsKey(slot))
        .filter(slot -> ofAllSlots(CELL_LIFETIME_VOLTAGE_MAX).isEmpty())
        .boxed()
        .toList();
  }

  void addTo(ReportBuilder report) {
    List<Integer> cells = inUse();
    for (int cell : cells) {
      fields.forEach(
          (quantity, numbers) -> {
            if (numbers.containsKey(cell)) {
              report.cell(Integer.toString(cell), 0, quantity, numbers.get(cell));
            }
          });
    }
    boolean allSlotsSeen =
        ofAllSlots(CELL_VOLTAGE).size() == slots || !of(CELL_LIFETIME_VOLTAGE_MAX).isEmpty();
    if (allSlotsSeen && !cells.isEmpty() && unexplainedGaps().isEmpty()) {
      report.identity(Identity.CELL_COUNT, cells.size());
    }
    DoubleSummaryStatistics volts =
        of(CELL_VOLTAGE).values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
    if (volts.getCount() > 0) {
      report.value(Value.of(Quantities.CELL_VOLTAGE_MIN, Origin.DERIVED, volts.getMin()));
      report.value(Value.of(Quantities.CELL_VOLTAGE_MAX, Origin.DERIVED, volts.getMax()));
    }
    if (allSlotsSeen && volts.getCount() == cells.size()) {
      checkScale(report, volts.getSum());
    }
  }

  /** A bq78350's stated voltage scale need not be the one that it uses; its cells are in mV. */
  private static void checkScale(ReportBuilder report, double sumVolts) {
    double packVolts = report.number(Quantities.VOLTAGE).orElse(0);
    if (packVolts > 0 && Math.abs(Math.abs(Math.log10(sumVolts / packVolts)) - 1) < 0.05) {
      report.value(
          Value.of(Quantities.VOLTAGE, Origin.DERIVED, sumVolts)
              .withBasis("the sum of the cells; the pack's own figure is off by a factor of ten"));
    }
  }

  /** A cell that is dead now still shows in the history. Other fields decide only without both. */
  private boolean hasCell(int slot) {
    Double now = ofAllSlots(CELL_VOLTAGE).get(slot);
    Map<Integer, Double> highest = ofAllSlots(CELL_LIFETIME_VOLTAGE_MAX);
    if (highest.getOrDefault(slot, 0.0) >= MIN_LIFETIME_VOLTS) {
      return true;
    }
    if (now != null) {
      return now >= MIN_VOLTS;
    }
    return highest.isEmpty()
        && fields.values().stream().anyMatch(field -> field.getOrDefault(slot, 0.0) >= MIN_VOLTS);
  }

  private Map<Integer, Double> ofAllSlots(Quantity quantity) {
    return fields.getOrDefault(quantity, Map.of());
  }
}
