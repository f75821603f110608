package org.packscope.adapter.elm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packscope.bus.BusClock;
import org.packscope.format.ElmFrameText;
import org.packscope.format.Line;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.IdFilter;

/** Tells what a line of the chip's output is, while it monitors or answers a request. */
final class Output {
  /** What a line that is no frame says. */
  enum Status {
    /** The chip's buffer ran over, and it has stopped. */
    OVERFLOW,
    /** No bus, a wrong bit rate or bad wiring. */
    BUS_FAULT,
    UNKNOWN_COMMAND,
    HARMLESS,
    DAMAGED
  }

  private static final List<String> BUS_FAULTS =
      List.of("CANERROR", "BUSBUSY", "BUSERROR", "FBERROR", "UNABLETOCONNECT", "BUSINIT");
  private static final List<String> HARMLESS_WORDS =
      List.of("NODATA", "STOPPED", "SEARCHING", "ACTALERT", "OK");

  private final ElmFrameText parser = new ElmFrameText();
  private final String channel;

  Output(String channel) {
    this.channel = channel;
  }

  /** Returns the line's frame, stamped now, if it is one that passes a filter. */
  @Nullable CanFrame frame(String line, List<IdFilter> filters) {
    // This only says that the frame is not ISO-TP. "<RX ERROR" stays, and spoils the line.
    String text = line.replace("<DATA ERROR", "");
    CanFrame frame = parser.parse(Line.of(text), BusClock.nowMicros(), /* lengthDigit= */ false);
    for (IdFilter filter : filters) {
      if (frame != null && filter.passes(frame)) {
        return frame.on(channel);
      }
    }
    return null;
  }

  /** Returns a frame that the chip was told to send, as it goes into a recording. */
  CanFrame sent(CanFrame frame) {
    return frame.on(channel).at(BusClock.nowMicros()).withFlag(CanFrame.SENT);
  }

  static Status status(String line) {
    String words = line.replace(" ", "");
    if (words.contains("BUFFERFULL")) {
      return Status.OVERFLOW;
    }
    if (BUS_FAULTS.stream().anyMatch(words::contains)) {
      return Status.BUS_FAULT;
    }
    if (words.equals("?")) {
      return Status.UNKNOWN_COMMAND;
    }
    return HARMLESS_WORDS.stream().anyMatch(words::contains) ? Status.HARMLESS : Status.DAMAGED;
  }
}
