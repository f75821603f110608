package org.packscope.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Small recordings of an i-MiEV. */
final class Logs {
  private Logs() {}

  /** A minute at 324.4 V and 36 A out. The frame with the state of charge stops after 20 s. */
  static Path minute(Path folder) throws IOException {
    StringBuilder log = new StringBuilder();
    for (int tenth = 0; tenth <= 600; tenth++) {
      String start =
          String.format(Locale.ROOT, "(%d.%d00000) can0 ", 1_700_000_000 + tenth / 10, tenth % 10);
      log.append(start).append("373#C4C371AC0CAC0006\n");
      log.append(start).append("412#FE0000012C002106\n");
      if (tenth <= 200) {
        log.append(start).append("374#BFC149FE403E5B14\n");
      }
    }
    return Files.writeString(folder.resolve("minute.log"), log);
  }
}
