package org.packscope.format;

import java.util.List;
import java.util.stream.Collectors;
import org.packscope.PackscopeException;

/** The formats that Packscope reads, in the order in which they are tried. */
final class Formats {
  // A terminal capture has the loosest shape, so it comes last.
  private static final List<RecordingFormat> ALL =
      List.of(new SmbusLog(), new SysfsLog(), new CandumpLog(), new ElmCapture());

  private Formats() {}

  static RecordingFormat recognise(Head head) throws PackscopeException {
    for (RecordingFormat format : ALL) {
      if (format.recognises(head)) {
        return format;
      }
    }
    String known = ALL.stream().map(RecordingFormat::name).collect(Collectors.joining(", "));
    throw new NotARecording(
        head.fileName()
            + (head.looksBinary() ? " is a binary file of" : " is text in")
            + " no format that Packscope knows.",
        "Give a recording in one of these formats, plain, gzip or zip: " + known + ".");
  }
}
