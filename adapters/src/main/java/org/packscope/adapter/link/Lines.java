package org.packscope.adapter.link;

import org.jspecify.annotations.Nullable;
import org.packscope.bus.BusClock;
import org.packscope.bus.LinkLost;

/** Cuts what an adapter says into lines, however it arrives. LF and NUL bytes are dropped. */
public final class Lines {
  /** Longer than any frame, so a line that is cut here is refused as damaged. */
  private static final int MAX_LENGTH = 200;

  private final Link link;
  private final char mark;
  private final byte[] buffer = new byte[4096];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int end;

  /** The mark is a character that comes without a line end, and is returned as a line by itself. */
  public Lines(Link link, char mark) {
    this.link = link;
    this.mark = mark;
  }

  /** Returns the next line, which may be empty; null if none is complete in time. */
  public @Nullable String next(int timeoutMillis) throws LinkLost {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    boolean hasRead = false;
    while (true) {
      for (; position < end; position++) {
        char next = (char) (buffer[position] & 0xFF);
        if (next == mark && line.length() > 0) {
          return takeLine();
        }
        if (next == mark || next == '\r') {
          position++;
          return next == mark ? String.valueOf(mark) : takeLine();
        }
        if (next != '\n' && next != 0 && line.length() < MAX_LENGTH) {
          line.append(next);
        }
      }
      int left = BusClock.millisUntil(deadline);
      if (left == 0 && hasRead) {
        return null;
      }
      int count = link.read(buffer, left);
      position = 0;
      end = count;
      hasRead = true;
    }
  }

  /** Returns and forgets the start of a line that has not ended. */
  public String takeLine() {
    String text = line.toString();
    line.setLength(0);
    return text;
  }
}
