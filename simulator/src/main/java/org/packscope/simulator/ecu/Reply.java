package org.packscope.simulator.ecu;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/** One message of a control unit, and how long after the request it starts. */
public final class Reply {
  /** ISO 14229: the service is not supported. */
  public static final int SERVICE_NOT_SUPPORTED = 0x11;

  /** ISO 14229: the sub-function is not supported. */
  public static final int SUB_FUNCTION_NOT_SUPPORTED = 0x12;

  /** ISO 14229: the identifier is unknown. */
  public static final int REQUEST_OUT_OF_RANGE = 0x31;

  private static final Duration USUAL_DELAY = Duration.ofMillis(10);

  final long delayMicros;
  final byte[] message;

  private Reply(Duration delay, byte[] message) {
    this.delayMicros = delay.toNanos() / 1000;
    this.message = message;
  }

  public static Reply of(byte[] message) {
    return new Reply(USUAL_DELAY, message.clone());
  }

  /** From bytes in hex, such as {@code "7F 22 78"}. */
  public static Reply of(String hex) {
    return of(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  /** A negative response to the request, as the only reply. */
  public static List<Reply> refusal(byte[] request, int code) {
    return List.of(of(new byte[] {0x7F, request[0], (byte) code}));
  }

  public Reply after(Duration delay) {
    return new Reply(delay, message);
  }
}
