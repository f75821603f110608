package org.packscope.simulator.honda;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.packscope.bus.CanDevice;
import org.packscope.simulator.ecu.IsoTpEcu;
import org.packscope.simulator.ecu.Reply;
import org.packscope.simulator.ecu.SharedBus;

/** A used Mobile Power Pack e:, after Honda's E:MPP_EN. It speaks only when it is asked. */
public final class SimulatedPowerPack {
  private static final int PACK = 0xD5;
  private static final String RESET = "14FFFFFF";

  private final Map<String, List<Reply>> replies = new HashMap<>();

  public SimulatedPowerPack() {
    // Honda's example: 26.1 Ah, and a fade of 100.
    holds("DA50", "0105 64");
    // 120 %: 0.006 %/h now, 0.005 %/h at first.
    holds("DA51", "00000078 00000006 00000005");
    // Made on 2023-04-17, first used on day 45.
    holds("DA52", "17 04 11 002D");
    // 270,512.3 Wh and 5,383.4 Ah.
    holds("DA53", "002946E3");
    holds("DA54", "0000D24A");
    // One deep discharge; 42 and 15 minutes too hot and too cold, but never while charging.
    holds("DA55", "01 00 00 00002A 00000F 000000 000000");
    // 212 cycles.
    holds("DA56", "00D4");
    // Cell and pack: up 10 and 12 %, at 22 and 56 mΩ, from 20 and 50 mΩ.
    holds("DA57", "000A 000C 0016 0038 0014 0032");
    answers(RESET, Reply.of("54"));
  }

  /** Sets the data of an identifier, both in hex. */
  public SimulatedPowerPack holds(String identifier, String data) {
    return answers("22" + identifier, Reply.of("62" + identifier + data));
  }

  /** Sets the replies to a request in hex without spaces; none is silence. */
  public SimulatedPowerPack answers(String request, Reply... inOrder) {
    replies.put(request, List.of(inOrder));
    return this;
  }

  /** At 500 kbit/s, which is a guess: Honda gives no bit rate. */
  public CanDevice device() {
    return device(500_000);
  }

  /** The pack answers a tester of any address. */
  public CanDevice device(int bitRate) {
    return new SharedBus(
        IntStream.range(0, 256)
            .filter(tester -> tester != PACK)
            .mapToObj(
                tester ->
                    new IsoTpEcu(0x18DAD500 | tester, 0x18DA00D5 | (tester << 8), this::reply)
                        .padding(0x55)
                        .bitRate(bitRate))
            .toArray(CanDevice[]::new));
  }

  private List<Reply> reply(byte[] request) {
    String hex = HexFormat.of().withUpperCase().formatHex(request);
    if (hex.equals(RESET)) {
      // What a real pack forgets is not documented.
      holds("DA55", "00".repeat(15));
    }
    int refusal = request[0] == 0x22 ? Reply.REQUEST_OUT_OF_RANGE : Reply.SERVICE_NOT_SUPPORTED;
    return replies.getOrDefault(hex, Reply.refusal(request, refusal));
  }
}
