package org.packscope.protocol;

import java.util.HexFormat;
import java.util.Locale;

/**
 * A KWP or UDS request.
 *
 * @param hex the service and its parameters; kept in upper case and without spaces
 */
public record Request(Route route, String hex) {
  private static final int MAX_BYTES = 4095;

  public Request {
    hex = hex.replace(" ", "").toUpperCase(Locale.ROOT);
    int length = HexFormat.of().parseHex(hex).length;
    if (length == 0 || length > MAX_BYTES) {
      throw new IllegalArgumentException("A request holds 1 to " + MAX_BYTES + " bytes.");
    }
  }

  public byte[] bytes() {
    return HexFormat.of().parseHex(hex);
  }

  /** Returns it as messages name it: {@code 21 01 to 761}. */
  @Override
  public String toString() {
    String spaced = HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes());
    return String.format(Locale.ROOT, "%s to %03X", spaced, route.requestId());
  }
}
