package org.packscope.battery.gauge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.packscope.report.Origin;
import org.packscope.report.Quantity;
import org.packscope.report.Value;

/** One row of a table: position, scale and valid range. Only its own declaration changes it. */
final class Field {
  /** TI's names: unsigned or signed, of so many bytes, low byte first. */
  enum Type {
    U1(1, false),
    I1(1, true),
    U2(2, false),
    I2(2, true),
    U4(4, false);

    private final int size;
    private final boolean signed;

    Type(int size, boolean signed) {
      this.size = size;
      this.signed = signed;
    }

    long read(byte[] bytes, int offset) {
      long raw = signed ? bytes[offset + size - 1] : bytes[offset + size - 1] & 0xFF;
      for (int at = offset + size - 2; at >= offset; at--) {
        raw = raw << 8 | (bytes[at] & 0xFF);
      }
      return raw;
    }
  }

  static final String FROM_DRIVER = "layout not from TI's manual";

  final Quantity quantity;
  private final Type type;
  private final int offset;
  private final List<String> notes = new ArrayList<>();
  private int count = 1;
  private boolean perCell;
  private double scale = 1;
  private double shift;
  private boolean magnitude;
  private LongPredicate plausible = raw -> true;
  private LongPredicate blank = raw -> false;
  private Predicate<byte[]> applies = data -> true;
  private String blankReason = "";
  private LongFunction<String> words = Long::toString;

  private Field(int offset, Type type, Quantity quantity) {
    this.offset = offset;
    this.type = type;
    this.quantity = quantity;
  }

  static Field at(int offset, Type type, Quantity quantity) {
    return new Field(offset, type, quantity);
  }

  static String hexWord(long raw) {
    return String.format(Locale.ROOT, "0x%04X", raw);
  }

  /** Repeats it for cells 1 and up. A text quantity becomes one list of all the cells' numbers. */
  Field forCells(int cells) {
    perCell = true;
    return listOf(cells);
  }

  /** Makes a text quantity a list of so many raw numbers. */
  Field listOf(int length) {
    count = length;
    return this;
  }

  Field times(double factor) {
    scale = factor;
    return this;
  }

  Field milli() {
    return times(0.001);
  }

  /** Tenths of a kelvin, given in °C. */
  Field deciKelvin() {
    shift = -273.15;
    return times(0.1);
  }

  /** Drops a sign on which the sources do not agree. */
  Field magnitude() {
    magnitude = true;
    return this;
  }

  /** Sets the plausible range, in the quantity's unit. */
  Field within(double min, double max) {
    return validIf(raw -> number(raw) >= min && number(raw) <= max);
  }

  Field validIf(LongPredicate test) {
    plausible = test;
    return this;
  }

  /** Names raw values that stand for no value. */
  Field blankIf(LongPredicate test, String reason) {
    blank = test;
    blankReason = reason;
    return this;
  }

  /** Names the raw values that a lifetime record has when it leaves the factory. */
  Field factoryDefault(long... raws) {
    return blankIf(
        raw -> LongStream.of(raws).anyMatch(unwritten -> unwritten == raw),
        "the gauge has not recorded it yet");
  }

  /** Leaves it out of blocks in which it means nothing. */
  Field onlyIf(Predicate<byte[]> test) {
    applies = test;
    return this;
  }

  Field inWords(LongFunction<String> spelling) {
    words = spelling;
    return this;
  }

  /** Adds a clause to the value's basis. */
  Field note(String clause) {
    notes.add(clause);
    return this;
  }

  Field fromDriver() {
    return note(FROM_DRIVER);
  }

  int count() {
    return count;
  }

  boolean isPerCell() {
    return perCell;
  }

  boolean isCellField() {
    return perCell && quantity.kind() == Quantity.Kind.NUMBER;
  }

  List<String> notes() {
    return notes;
  }

  /** Returns the bits of a field of the pack (index 0), or of one cell (from 0). */
  long raw(byte[] data, int index) {
    return type.read(data, offset + index * type.size);
  }

  boolean appliesTo(byte[] data) {
    return applies.test(data);
  }

  boolean accepts(byte[] data) {
    return IntStream.range(0, count)
        .mapToLong(index -> raw(data, index))
        .allMatch(plausible.or(blank));
  }

  Optional<String> whyBlank(long raw) {
    return blank.test(raw) ? Optional.of(blankReason) : Optional.empty();
  }

  double number(long raw) {
    return (magnitude ? Math.abs(raw) : raw) * scale + shift;
  }

  Value value(long raw) {
    return quantity.kind() == Quantity.Kind.TEXT
        ? Value.of(quantity, Origin.REPORTED, words.apply(raw))
        : Value.of(quantity, Origin.REPORTED, number(raw));
  }
}
