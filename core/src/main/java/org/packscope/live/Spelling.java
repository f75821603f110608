package org.packscope.live;

import java.util.function.Function;
import org.packscope.format.CandumpText;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.Traffic;

/**
 * How one kind of traffic is written in a recording.
 *
 * @param header what a new file starts with, line end included; may be empty
 * @param text gives the lines of one unit of traffic, line ends included
 */
public record Spelling(String header, Function<Traffic, String> text) {
  /** CAN frames, as {@code candump -L} writes them. */
  public static final Spelling CANDUMP =
      new Spelling("", traffic -> CandumpText.line((CanFrame) traffic));
}
