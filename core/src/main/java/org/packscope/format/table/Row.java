package org.packscope.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The fields of one line, unquoted and stripped. A quote never reaches into the next line. */
public record Row(List<String> fields) {
  /** A spreadsheet takes the id 6E1 for a number, and saves it as 6.00E+01. */
  private static final Pattern SCIENTIFIC = Pattern.compile("(?i)(\\d)(?:[.,]0+)?E\\+0(\\d)");

  public static Row split(String line, char separator) {
    List<String> fields = new ArrayList<>(12);
    int start = 0;
    boolean quoted = false;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
        fields.add(unquoted(line.substring(start, at)));
        start = at + 1;
      } else if (line.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return new Row(fields);
  }

  /** Returns a field, or an empty text where the row has none. */
  public String field(int index) {
    return index >= 0 && index < fields.size() ? fields.get(index) : "";
  }

  public boolean isBlank() {
    for (String field : fields) {
      if (!field.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads a CAN id in hex, with or without {@code 0x}.
   *
   * @throws NumberFormatException if it is none
   */
  public static int hexId(String field) {
    if (field.indexOf('+') > 0) {
      return Integer.parseInt(SCIENTIFIC.matcher(field).replaceFirst("$1E$2"), 16);
    }
    String digits = withoutZeroFraction(field);
    boolean prefixed = field.regionMatches(true, 0, "0x", 0, 2);
    return Integer.parseUnsignedInt(digits, prefixed ? 2 : 0, digits.length(), 16);
  }

  /**
   * Reads a byte.
   *
   * @throws NumberFormatException if it is none
   */
  public static byte unsignedByte(String field, int radix) {
    int value = Integer.parseInt(withoutZeroFraction(field), radix);
    if (value < 0 || value > 0xFF) {
      throw new NumberFormatException(field);
    }
    return (byte) value;
  }

  /** Returns {@code 8} for the {@code 8.0} or {@code 8,00} that a table program has made of it. */
  public static String withoutZeroFraction(String field) {
    int end = field.length();
    while (end > 0 && field.charAt(end - 1) == '0') {
      end--;
    }
    boolean marked = end > 1 && end < field.length() && ".,".indexOf(field.charAt(end - 1)) >= 0;
    return marked ? field.substring(0, end - 1) : field;
  }

  /** Returns whether a byte's digits could be the start of another byte's. */
  public static boolean mayBeCutByte(String field, int radix) {
    return radix == 16 ? field.length() == 1 : field.matches("[1-9]|1\\d|2[0-5]");
  }

  private static String unquoted(String field) {
    String text = field.trim();
    if (text.indexOf('\u00A0') >= 0) {
      // A no-break space, in Latin-1 or in UTF-8 that is read as Latin-1.
      text = text.replace("\u00C2\u00A0", " ").replace('\u00A0', ' ').trim();
    }
    int open = text.startsWith("=\"") ? 1 : 0;
    return text.length() > open + 1 && text.charAt(open) == '"' && text.endsWith("\"")
        ? text.substring(open + 1, text.length() - 1).replace("\"\"", "\"").trim()
        : text;
  }
}
