package org.packscope.format;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/**
 * One file, on a disk, in an archive or on a pipe.
 *
 * @param container the folder or archive that it was found in, or null if the user named it
 * @param size its bytes, or -1 for a stream, which can be opened only once
 * @param packedShare how many bytes of the user's files each of its own bytes stands for
 */
record Source(
    String name, @Nullable String container, Opener opener, long size, double packedShare) {
  static final int MAX_NESTING = 3;

  private static final int BUFFER_BYTES = 1 << 16;

  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }

  /** A source that is open at its first byte. */
  record Opened(Head head, RecordingFormat format, InputStream in) implements Closeable {
    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Closing this source leaves the stream open. */
  static Source ofStream(String name, InputStream in) {
    InputStream unclosed =
        new FilterInputStream(in) {
          @Override
          public void close() {}
        };
    return new Source(name, null, () -> unclosed, -1, 1);
  }

  static PackscopeException packedTooOften(String name) {
    return new PackscopeException(
        name + " is packed more than " + MAX_NESTING + " times over, which is the limit.",
        "Unpack it yourself and give the plain file.");
  }

  boolean isStream() {
    return size < 0;
  }

  /** Opens it and undoes gzip. The progress gets each count of bytes that is taken. */
  BufferedInputStream unzipped(TrafficSink sink, LongConsumer progress) throws IOException {
    Counted raw = new Counted(opener.open(), packedShare, progress);
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    try {
      for (int nesting = 0; PlainText.startsWith(PlainText.peek(in, 2), 0x1F, 0x8B); nesting++) {
        if (nesting == MAX_NESTING) {
          throw packedTooOften(name);
        }
        InputStream gzip = new GZIPInputStream(in, BUFFER_BYTES);
        in =
            new BufferedInputStream(
                new Unpacked(gzip, name, () -> raw.packedBytes, sink), BUFFER_BYTES);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Opens it and finds its format. */
  Opened open(TrafficSink sink, LongConsumer progress) throws IOException {
    BufferedInputStream bytes = unzipped(sink, progress);
    try {
      BufferedInputStream in = PlainText.of(bytes);
      byte[] start = PlainText.peek(in, Head.SIZE);
      Head head = new Head(name, start);
      if (head.lines().isEmpty() && start.length < Head.SIZE) {
        throw new NotARecording(
            name + " is empty.", "Check that the recording was saved, or record again.");
      }
      InputStream closing =
          new FilterInputStream(in) {
            @Override
            public void close() throws IOException {
              bytes.close();
            }
          };
      return new Opened(head, Formats.recognise(head), closing);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private static final class Counted extends FilterInputStream {
    private final double packedShare;
    private final LongConsumer progress;
    long packedBytes;

    Counted(InputStream in, double packedShare, LongConsumer progress) {
      super(in);
      this.packedShare = packedShare;
      this.progress = progress;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      long packed = (long) Math.ceil(Math.max(0, count) * packedShare);
      packedBytes += packed;
      progress.accept(packed);
      return count;
    }

    /**
     * A pipe throws when asked through a file channel, and gzip drops a second member when told
     * that nothing is waiting. Claiming a byte only makes readers try.
     */
    @Override
    public int available() {
      return 1;
    }
  }
}
