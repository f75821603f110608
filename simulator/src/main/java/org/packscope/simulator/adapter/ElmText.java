package org.packscope.simulator.adapter;

import java.util.HexFormat;
import org.packscope.traffic.CanFrame;

/** How an ELM327 prints a frame. */
final class ElmText {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private ElmText() {}

  /**
   * Returns a frame's text without its last line end.
   *
   * @param formatted whether the frame is taken for ISO-TP
   */
  static String of(CanFrame frame, ElmSettings settings, boolean formatted) {
    String gap = settings.spaces ? " " : "";
    StringBuilder text = new StringBuilder();
    int at = settings.controlIndex();
    int control = frame.length() > at + 1 ? frame.byteAt(at) : 0xFF;
    boolean single = control >= 1 && at + control < frame.length();
    boolean valid = single || (control >= 0x10 && control <= 0x32);
    int from = 0;
    if (settings.headers) {
      appendHeader(text, frame, gap, settings.showLength);
    } else if (formatted && valid) {
      from = at + 1;
      if (control >> 4 == 1) {
        int length = ((control & 0xF) << 8) | frame.byteAt(from++);
        text.append(HEX.toHexDigits(length), 5, 8).append(settings.lineEnd()).append("0:" + gap);
      } else if (control >> 4 == 2) {
        text.append(HEX.toLowHexDigit(control)).append(':').append(gap);
      } else if (!single) {
        from = at;
        text.append("FC:").append(gap);
      }
    }
    int to = formatted && single ? at + 1 + control : frame.length();
    for (int i = from; i < to; i++) {
      HEX.toHexDigits(text, (byte) frame.byteAt(i)).append(gap);
    }
    return text.append(formatted && !valid ? "<DATA ERROR" : "").toString();
  }

  private static void appendHeader(StringBuilder text, CanFrame frame, String gap, boolean length) {
    if (frame.has(CanFrame.EXTENDED)) {
      for (int shift = 24; shift >= 0; shift -= 8) {
        HEX.toHexDigits(text, (byte) (frame.id() >> shift)).append(gap);
      }
    } else {
      text.append(HEX.toHexDigits(frame.id()), 5, 8).append(gap);
    }
    if (length) {
      text.append(frame.length()).append(gap);
    }
  }
}
