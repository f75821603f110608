package org.packscope.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** One cell, or one group of cells in parallel. */
public final class Cell {
  private final String id;
  private final int module;
  private final Map<Quantity, Double> fields;

  Cell(String id, int module, Map<Quantity, Double> fields) {
    this.id = id;
    this.module = module;
    this.fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
  }

  /** Returns the maker's name for it, such as {@code 7C} or {@code 12}. */
  public String id() {
    return id;
  }

  /** Returns its module's number, where the pack has modules. */
  public OptionalInt module() {
    return module > 0 ? OptionalInt.of(module) : OptionalInt.empty();
  }

  /** Returns all that is known of it. */
  public Map<Quantity, Double> fields() {
    return fields;
  }

  /** Returns a field by its name in the JSON report, such as {@code voltage}. */
  public OptionalDouble field(String name) {
    return fields.entrySet().stream()
        .filter(field -> field.getKey().name().equals(name))
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  @Override
  public String toString() {
    return id + fields;
  }
}
