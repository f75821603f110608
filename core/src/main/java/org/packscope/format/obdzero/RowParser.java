package org.packscope.format.obdzero;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packscope.format.table.Header;
import org.packscope.format.table.Row;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.ObdZeroRows;

/**
 * Turns rows into traffic. A damaged row throws {@link IllegalArgumentException}, and adds nothing.
 */
final class RowParser {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("-?[1-9]\\d{0,2}([., '])\\d{3}(\\1\\d{3}){0,4}((?!\\1)[.,]\\d+)?");
  private static final Pattern NO_NUMBER = Pattern.compile("(?i)|-?infinity|nan|null|true|false");

  /** U+2212, as its bytes in UTF-8. */
  private static final String UNICODE_MINUS = "\u00E2\u0088\u0092";

  private final TableShape shape;
  private final char decimalMark;
  private final Header header;
  private final int[] byteColumns;
  private Map<String, Double> parameters = new HashMap<>();
  private List<ObdZeroRows.CellRow> cells = new ArrayList<>();
  private List<ObdZeroRows.SensorRow> sensors = new ArrayList<>();
  private final BitSet idsSeen = new BitSet();
  private int rows;

  RowParser(TableShape shape, char decimalMark) {
    this.decimalMark = decimalMark;
    this.shape = shape;
    header = shape.header();
    byteColumns = header.numbered(shape.kind() == TableKind.PID ? "hex" : "int", 0, 8);
  }

  /** Returns a row's frame, or null for the zeros that PIDInt_ has for an id not yet seen. */
  @Nullable CanFrame frame(long timeMicros, Row row) {
    int radix = shape.kind().radix();
    int id = Row.hexId(header.field(row, "pid"));
    int length = 0;
    long payload = 0;
    for (int i = 0; i < 8; i++) {
      String field = row.field(byteColumns[i]);
      if (!field.isEmpty()) {
        require(length++ == i);
        payload |= (Row.unsignedByte(field, radix) & 0xFFL) << (56 - 8 * i);
      }
    }
    require(id >= 0 && id <= 0x7FF);
    String channel = shape.simulated() ? CanFrame.SIMULATED_CHANNEL : CanFrame.DEFAULT_CHANNEL;
    if (payload != 0 || shape.kind() == TableKind.PID) {
      idsSeen.set(id);
    }
    return idsSeen.get(id) ? CanFrame.packed(timeMicros, channel, id, 0, length, payload) : null;
  }

  /** Adds a row of a decoded table to those of its time. */
  void add(Row row) {
    switch (shape.kind()) {
      case CELLS -> cells.add(cell(row));
      case CELL_TEMPERATURES ->
          sensors.add(
              new ObdZeroRows.SensorRow(
                  count(row, "module", 12),
                  count(row, "sensor", 6) - 1,
                  number(row, "temperature")));
      default -> {
        String name = header.field(row, "parameter").toLowerCase(Locale.ROOT);
        // An unquoted decimal comma between commas would pass for a whole number.
        require(!name.isEmpty() && row.field(header.names().size()).isEmpty());
        parameters.put(name, number(row, "value"));
      }
    }
    rows++;
  }

  int rows() {
    return rows;
  }

  /** Returns the rows added, and starts afresh. */
  ObdZeroRows take(long timeMicros) {
    ObdZeroRows taken =
        new ObdZeroRows(timeMicros, shape.simulated(), rows, parameters, cells, sensors, false);
    parameters = new HashMap<>();
    cells = new ArrayList<>();
    sensors = new ArrayList<>();
    rows = 0;
    return taken;
  }

  private ObdZeroRows.CellRow cell(Row row) {
    String letter = header.field(row, "cell").toUpperCase(Locale.ROOT);
    int position = letter.length() == 1 ? "ABCDEFGH".indexOf(letter) : -1;
    // With a separator lost, the later fields would be read under the wrong names.
    require(
        header.column("capacity2") < row.fields().size()
            || header.field(row, "capacity1").isEmpty());
    number(row, "soc");
    return new ObdZeroRows.CellRow(
        count(row, "module", 12),
        position >= 0 ? position : count(row, "cell", 8) - 1,
        cellVolts(row),
        number(row, "temperature"),
        number(row, "capacity1"),
        number(row, "capacity2"));
  }

  private int count(Row row, String column, int max) {
    double count = number(row, column);
    require(count >= 1 && count <= max && count == Math.rint(count));
    return (int) count;
  }

  private double number(Row row, String column) {
    String text = withLeadingMinus(header.field(row, column));
    Matcher grouped = text.length() > 4 ? GROUPED.matcher(text) : null;
    if (grouped != null && grouped.matches() && isGroupMark(grouped.group(1).charAt(0), column)) {
      text = text.replace(grouped.group(1), "");
    }
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    require(NO_NUMBER.matcher(text).matches());
    return Double.NaN;
  }

  /** Phones set to Norwegian, Swedish or Finnish have a minus of their own, as do account books. */
  private static String withLeadingMinus(String text) {
    if (text.startsWith(UNICODE_MINUS)) {
      return "-" + text.substring(UNICODE_MINUS.length());
    }
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
  }

  /** A spreadsheet with the other decimal mark takes 4,055 V for a whole number. */
  private double cellVolts(Row row) {
    double volts = number(row, "volts");
    return volts >= 1000 && volts == Math.rint(volts) ? volts / 1000 : volts;
  }

  /** No number about a cell reaches a thousand. */
  private boolean isGroupMark(char mark, String column) {
    boolean known = decimalMark != 0 || (mark != ',' && mark != '.');
    return column.equals("value") && known && mark != decimalMark;
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("damaged row");
    }
  }
}
