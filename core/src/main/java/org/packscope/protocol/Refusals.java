package org.packscope.protocol;

import java.util.Locale;

/** The negative response codes that KWP 2000 and UDS share. */
public final class Refusals {
  /** No refusal: the answer is still to come. */
  public static final int PENDING = 0x78;

  private static final int BUSY = 0x21;
  private static final int WRONG_CONDITIONS = 0x22;

  private Refusals() {}

  /** Returns a clause that says what it means if this code is a unit's last word. */
  public static String cause(int code) {
    if (code == PENDING) {
      return "the answer was promised and never came";
    }
    String meaning =
        switch (code) {
          case 0x11, 0x12, 0x31 -> "it does not support that";
          case 0x13 -> "the request has the wrong length";
          case BUSY -> "it is busy";
          case WRONG_CONDITIONS -> "the vehicle is not in the right state";
          case 0x33 -> "it is locked";
          case 0x7E, 0x7F -> "that needs another diagnostic session";
          default -> "it gave no known reason";
        };
    return String.format(Locale.ROOT, "the control unit refused (code %02X): %s", code, meaning);
  }

  static boolean isForNow(int code) {
    return code == BUSY || code == WRONG_CONDITIONS;
  }
}
