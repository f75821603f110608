package org.packscope.fuzz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.packscope.Options;
import org.packscope.PackscopeException;
import org.packscope.pipeline.Pipeline;
import org.packscope.protocol.Answer;
import org.packscope.protocol.Exchange;
import org.packscope.protocol.IsoTpAssembler;
import org.packscope.protocol.IsoTpFrames;
import org.packscope.protocol.Route;
import org.packscope.traffic.CanFrame;

/** ISO-TP, and the diagnostic answers that it carries. */
final class ProtocolTargets {
  private ProtocolTargets() {}

  /** The input is frames, each a length byte and its data. No message may come of torn frames. */
  static void frames(byte[] input) {
    IsoTpAssembler plain = new IsoTpAssembler(/* extendedAddressing= */ false);
    IsoTpAssembler extended = new IsoTpAssembler(/* extendedAddressing= */ true);
    Exchange exchange = new Exchange(Route.functional(0x7DF, 0x7E8).request("22202A"), 0);
    List<byte[]> seen = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(input); in.hasRemaining(); ) {
      int head = in.get() & 0xFF;
      byte[] data = new byte[Math.min(in.remaining(), Math.min(8, head & 0xF))];
      in.get(data);
      CanFrame frame = CanFrame.of(0x7E8 + (head >> 6), data).at(seen.size() * 1000L);
      seen.add(data);
      checkWhole(plain.accept(frame), seen, 0);
      checkWhole(extended.accept(frame), seen, 1);
      exchange.accept(frame, seen.size() * 1_000_000L);
    }
    for (Answer.Reply reply : exchange.answer().replies()) {
      assertTrue(reply.hex().matches("(62202A|7F22).*"), reply + " answers something else");
    }
  }

  /** The input is whole answers, each a sender's id, a length byte and the message. */
  static void answers(byte[] input) throws PackscopeException {
    Pipeline pipeline = new Pipeline(Options.defaults());
    long micros = 0;
    for (ByteBuffer in = ByteBuffer.wrap(input); in.remaining() > Integer.BYTES + 1; ) {
      int sender = in.getInt() & 0x1FFF_FFFF;
      byte[] message = new byte[Math.max(1, Math.min(in.get() & 0xFF, in.remaining()))];
      in.get(message);
      String hex = HexFormat.of().formatHex(message);
      for (CanFrame frame : IsoTpFrames.of(Route.physical(sender, 0).request(hex))) {
        micros += 1000;
        pipeline.accept(frame.at(micros));
      }
    }
    Soundness.check(pipeline.report());
  }

  /** Works backwards from the frame that ended a message, by ISO 15765-2 alone. */
  private static void checkWhole(byte[] message, List<byte[]> seen, int offset) {
    if (message == null) {
      return;
    }
    List<byte[]> frames =
        seen.stream()
            .filter(data -> data.length > offset && (data[offset] & 0xFF) < 0x30)
            .map(data -> Arrays.copyOfRange(data, offset, data.length))
            .toList();
    int first = frames.size() - 1;
    while (frames.get(first)[0] >= 0x20) {
      first--;
    }
    byte[] opening = frames.get(first);
    boolean single = opening[0] < 0x10;
    assertEquals(
        single ? opening[0] : (opening[0] & 0xF) << 8 | (opening[1] & 0xFF), message.length);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (int i = first; i < frames.size(); i++) {
      byte[] frame = frames.get(i);
      int header = i == first && !single ? 2 : 1;
      assertTrue(i == first || (frame[0] & 0xF) == (i - first) % 16, "out of sequence");
      assertTrue(i == frames.size() - 1 || frame.length == 8 - offset, "a short frame inside");
      joined.write(frame, header, frame.length - header);
    }
    assertTrue(joined.size() >= message.length, "bytes from nowhere");
    assertArrayEquals(Arrays.copyOf(joined.toByteArray(), message.length), message);
  }
}
