package org.packscope.simulator.honda;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.packscope.bus.CanDevice;
import org.packscope.simulator.ecu.IsoTpEcu;
import org.packscope.simulator.ecu.Reply;

/** A Honda car's battery units, after Honda's "SOCE & Reset". They speak only when asked. */
public final class SimulatedHondaCar {
  /** Honda allows 100 ms from the request, and the first frame comes after 10 ms. */
  private static final Duration FLOW_CONTROL_TIMEOUT = Duration.ofMillis(90);

  private SimulatedHondaCar() {}

  /** A car with one unit and the SOCE of Honda's example: FC, which is 98.82 %. */
  public static CanDevice usual() {
    return unit(0x01, 0xFC, 52.4);
  }

  /** One unit at 72 % and 331.5 V, giving 1.5 A. */
  public static IsoTpEcu unit(int address, int soceByte, double capacityAh) {
    byte[] answer = new byte[246];
    ByteBuffer.wrap(answer)
        .put(HexFormat.of().parseHex("62202A"))
        .slice()
        .put(50, (byte) (address == 1 ? 72 : 0))
        .putShort(55, (short) (331.5 * 20))
        .putShort(57, (short) (1.5 * 50))
        .put(59, (byte) 21)
        .put(60, (byte) 19)
        .putShort(61, (short) (331.5 * 20))
        .putShort(73, (short) 7255)
        .putShort(75, (short) 7180)
        .putShort(77, (short) (3951 * 5))
        .putShort(79, (short) (3942 * 5))
        .putShort(167, (short) Math.round(capacityAh * 100))
        .put(242, (byte) soceByte);
    return new IsoTpEcu(0x18DA00F1 | (address << 8), 0x18DAF100 | address, r -> reply(r, answer))
        .functionalId(0x18DBEFF1)
        .padding(0x55)
        .flowControlTimeout(FLOW_CONTROL_TIMEOUT);
  }

  /** Like any unit that is asked functionally, it is silent about what it does not know. */
  private static List<Reply> reply(byte[] request, byte[] answer) {
    return switch (HexFormat.of().withUpperCase().formatHex(request)) {
      case "22202A" -> List.of(Reply.of(answer));
      case "04" -> List.of(Reply.of("44"));
      case "A410" -> List.of(Reply.of("E4 20"));
      default -> List.of();
    };
  }
}
