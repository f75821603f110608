package org.packscope.report;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One figure of a report, and how it is known. */
public final class Value {
  private final Quantity quantity;
  private final Origin origin;
  private final double number;
  private final @Nullable String text;
  private final @Nullable String basis;
  private final @Nullable Double uncertainty;

  private Value(
      Quantity quantity,
      Origin origin,
      double number,
      @Nullable String text,
      @Nullable String basis,
      @Nullable Double uncertainty) {
    this.quantity = quantity;
    this.origin = origin;
    this.number = number;
    this.text = text;
    this.basis = basis;
    this.uncertainty = uncertainty;
  }

  /** A finite number, which is rounded to its quantity's decimals. For a flag, 0 is no. */
  public static Value of(Quantity quantity, Origin origin, double number) {
    if (quantity.kind() == Quantity.Kind.TEXT || !Double.isFinite(number)) {
      throw new IllegalArgumentException(quantity + " cannot be " + number);
    }
    return new Value(quantity, origin, quantity.round(number), null, null, null);
  }

  /** A text. */
  public static Value of(Quantity quantity, Origin origin, String text) {
    if (quantity.kind() != Quantity.Kind.TEXT) {
      throw new IllegalArgumentException(quantity + " is not a text");
    }
    return new Value(quantity, origin, 0, text, null, null);
  }

  /** Returns a copy that says how it was found, or how far it can be trusted. */
  public Value withBasis(String basis) {
    return new Value(quantity, origin, number, text, basis, uncertainty);
  }

  /** Returns a copy with an uncertainty, in the value's unit. */
  public Value withUncertainty(double uncertainty) {
    return new Value(quantity, origin, number, text, basis, quantity.round(uncertainty));
  }

  /** Returns what this is a value of. */
  public Quantity quantity() {
    return quantity;
  }

  /** Returns the unit, or an empty text where there is none. */
  public String unit() {
    return quantity.unit();
  }

  /** Returns where it comes from. */
  public Origin origin() {
    return origin;
  }

  /**
   * Returns the number; for a flag, 1 or 0.
   *
   * @throws IllegalStateException if the value is a text
   */
  public double number() {
    if (text != null) {
      throw new IllegalStateException(quantity + " is a text: call text()");
    }
    return number;
  }

  /** Returns the value in words or digits, without its unit. */
  public String text() {
    if (text != null) {
      return text;
    }
    if (quantity.kind() == Quantity.Kind.FLAG) {
      return number != 0 ? "yes" : "no";
    }
    return quantity.format(number);
  }

  /** Returns how it was found, where that is not obvious. */
  public Optional<String> basis() {
    return Optional.ofNullable(basis);
  }

  /** Returns the half-width of the range in which the truth is expected to lie. */
  public OptionalDouble uncertainty() {
    return uncertainty == null ? OptionalDouble.empty() : OptionalDouble.of(uncertainty);
  }

  /** Returns the value with its uncertainty and unit, such as {@code 39.7 ± 0.8 Ah}. */
  @Override
  public String toString() {
    String spread = uncertainty == null ? "" : " ± " + quantity.format(uncertainty);
    return text() + spread + (unit().isEmpty() ? "" : " " + unit());
  }
}
