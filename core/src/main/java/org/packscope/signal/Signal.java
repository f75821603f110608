package org.packscope.signal;

import java.util.Map;
import org.packscope.report.Quantity;
import org.packscope.sample.SampleSink;

/**
 * One row of a signal table: where a number sits in a frame's eight bytes, how it scales, and which
 * raw values mean anything. The value is (raw + offset) / divisor.
 */
public final class Signal {
  private final Quantity quantity;
  private final int shift;
  private final long mask;
  private boolean littleEndian;
  private double offset;
  private double divisor = 1;
  private long minRaw;
  private long maxRaw = Long.MAX_VALUE;
  private Map<Integer, String> words = Map.of();
  private int noCode = -1;
  private int yesCode = -1;

  private Signal(Quantity quantity, int shift, long mask) {
    this.quantity = quantity;
    this.shift = shift;
    this.mask = mask;
  }

  /** An unsigned number in one byte, counted from 0. */
  public static Signal inByte(int index, Quantity quantity) {
    return inBytes(index, index, quantity);
  }

  /** An unsigned number in a run of bytes, high byte first. */
  public static Signal inBytes(int first, int last, Quantity quantity) {
    return new Signal(quantity, 56 - 8 * last, (1L << (8 * (last - first + 1))) - 1);
  }

  /** The bits of one byte that a mask selects, moved down to bit 0. */
  public static Signal inBits(int index, int bitMask, Quantity quantity) {
    int lowestBit = Integer.numberOfTrailingZeros(bitMask);
    return new Signal(quantity, 56 - 8 * index + lowestBit, bitMask >> lowestBit);
  }

  /** For a signal of two bytes. */
  public Signal lowByteFirst() {
    littleEndian = true;
    return this;
  }

  public Signal plus(double offset) {
    this.offset = offset;
    return this;
  }

  public Signal over(double divisor) {
    this.divisor = divisor;
    return this;
  }

  /** Raw values outside these inclusive limits are placeholders or junk. */
  public Signal validRaw(long min, long max) {
    minRaw = min;
    maxRaw = max;
    return this;
  }

  /** For a text: the word of each raw value. Others are not available. */
  public Signal words(Map<Integer, String> words) {
    this.words = words;
    return this;
  }

  /** For a flag that is a code rather than a bit. Other codes are not available. */
  public Signal codes(int no, int yes) {
    noCode = no;
    yesCode = yes;
    return this;
  }

  public Quantity quantity() {
    return quantity;
  }

  /** Returns the scaled number, whether or not it is valid. */
  public double value(long payload) {
    return (raw(payload) + offset) / divisor;
  }

  public boolean isValid(long payload) {
    long raw = raw(payload);
    return raw >= minRaw && raw <= maxRaw;
  }

  /** Hands on the frame's value, if it has one. */
  public void decode(long timeMicros, long payload, SampleSink sink) {
    long raw = raw(payload);
    if (raw < minRaw || raw > maxRaw) {
      return;
    }
    if (quantity.kind() == Quantity.Kind.TEXT) {
      String word = words.get((int) raw);
      if (word != null) {
        sink.text(timeMicros, quantity, word);
      }
    } else if (yesCode < 0) {
      sink.number(timeMicros, quantity, (raw + offset) / divisor);
    } else if (raw == yesCode || raw == noCode) {
      sink.number(timeMicros, quantity, raw == yesCode ? 1 : 0);
    }
  }

  private long raw(long payload) {
    long raw = payload >>> shift & mask;
    return littleEndian ? Character.reverseBytes((char) raw) : raw;
  }
}
