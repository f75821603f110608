package org.packscope.format.trace;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.packscope.format.FrameLines;
import org.packscope.format.Line;
import org.packscope.format.table.Header;
import org.packscope.format.table.Row;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.TrafficSink;

/** Reads a table that has one frame a row. */
abstract class CsvLines extends FrameLines {
  private final Header header;
  private boolean inTable;

  CsvLines(TrafficSink sink, Header header) {
    super(sink);
    this.header = header;
  }

  /**
   * Returns a row's frame.
   *
   * @throws IllegalArgumentException if the row is damaged
   */
  protected abstract CanFrame frame(Row row);

  @Override
  protected final @Nullable CanFrame parse(Line line) {
    Row row = header.split(line.toString());
    if (header.isRepeatedBy(row)) {
      inTable = true;
      return null;
    }
    try {
      return inTable && !row.isBlank() ? frame(row) : null;
    } catch (IllegalArgumentException | ArithmeticException e) {
      return damaged();
    }
  }

  protected static boolean isTrue(String field) {
    return switch (field.toLowerCase(Locale.ROOT)) {
      case "1", "true", "wahr", "vrai", "sand" -> true;
      default -> false;
    };
  }

  protected static int id(String field) {
    int id = Row.hexId(field);
    if (!Frames.isId(id)) {
      throw new IllegalArgumentException(field);
    }
    return id;
  }

  /** Reads a time with a sign, an exponent or a decimal comma, times a power of ten. */
  protected static long micros(String field, int places) {
    BigDecimal time = new BigDecimal(field.length() > 40 ? "" : field.replace(',', '.'));
    if (Math.abs((long) time.scale()) > 40) {
      throw new IllegalArgumentException(field);
    }
    return time.movePointRight(places).setScale(0, RoundingMode.HALF_UP).longValueExact();
  }
}
