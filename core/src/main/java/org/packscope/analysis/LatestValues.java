package org.packscope.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.ReportBuilder;
import org.packscope.report.Value;
import org.packscope.sample.CellId;
import org.packscope.sample.Quantities;
import org.packscope.sample.SampleSink;

/** Keeps the last sample of every quantity and of every cell. */
public final class LatestValues implements SampleSink {
  private static final class Slot {
    double number;
    @Nullable String text;
  }

  private final IdentityHashMap<Quantity, Slot> slots = new IdentityHashMap<>(512);

  /** By the cell's index; NaN where a cell has not been seen. */
  private final Map<Quantity, double[]> cellFields = new LinkedHashMap<>();

  @Override
  public void number(long timeMicros, Quantity quantity, double value) {
    slot(quantity).number = value;
  }

  @Override
  public void text(long timeMicros, Quantity quantity, String value) {
    slot(quantity).text = value;
  }

  @Override
  public void cell(long timeMicros, CellId cell, Quantity quantity, double value) {
    double[] values = cellFields.get(quantity);
    if (values == null || cell.index() >= values.length) {
      int known = values == null ? 0 : values.length;
      values = Arrays.copyOf(values == null ? new double[0] : values, 2 * cell.index() + 16);
      Arrays.fill(values, known, values.length, Double.NaN);
      cellFields.put(quantity, values);
    }
    values[cell.index()] = value;
  }

  public boolean has(Quantity quantity) {
    return slots.containsKey(quantity);
  }

  public boolean hasCells() {
    return !cellFields.isEmpty();
  }

  public OptionalDouble number(Quantity quantity) {
    Slot slot = slots.get(quantity);
    return slot == null || slot.text != null
        ? OptionalDouble.empty()
        : OptionalDouble.of(slot.number);
  }

  public OptionalDouble number(CellId cell, Quantity quantity) {
    double[] values = cellFields.get(quantity);
    return values == null || cell.index() >= values.length || Double.isNaN(values[cell.index()])
        ? OptionalDouble.empty()
        : OptionalDouble.of(values[cell.index()]);
  }

  public Optional<String> text(Quantity quantity) {
    return Optional.ofNullable(slots.get(quantity)).map(slot -> slot.text);
  }

  /** Returns the last sample as a reported value. */
  public Optional<Value> value(Quantity quantity) {
    return Optional.ofNullable(slots.get(quantity))
        .map(
            slot ->
                slot.text == null
                    ? Value.of(quantity, Origin.REPORTED, slot.number)
                    : Value.of(quantity, Origin.REPORTED, slot.text));
  }

  /** Reports the last sample, or else the reason. */
  public void addTo(ReportBuilder report, Quantity quantity, String reasonIfMissing) {
    value(quantity)
        .ifPresentOrElse(report::value, () -> report.unavailable(quantity, reasonIfMissing));
  }

  /** Reports all that is known of a cell, its voltage first. */
  public void addTo(ReportBuilder report, CellId cell) {
    cellFields.keySet().stream()
        .sorted(Comparator.comparing(field -> field != Quantities.CELL_VOLTAGE))
        .forEach(
            field ->
                number(cell, field)
                    .ifPresent(value -> report.cell(cell.name(), cell.module(), field, value)));
  }

  private Slot slot(Quantity quantity) {
    Slot slot = slots.get(quantity);
    if (slot == null) {
      slot = new Slot();
      slots.put(quantity, slot);
    }
    return slot;
  }
}
