package org.packscope.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/** Opens recordings, whatever they are packed in, and streams their traffic into a sink. */
public final class Recordings {
  /** The file name that stands for standard input. */
  public static final String STANDARD_INPUT = "-";

  private static final int MAX_NESTING = 3;
  private static final int MAX_ZIP_ENTRIES = 10_000;
  private static final int BUFFER_BYTES = 1 << 16;

  private final TrafficSink sink;
  private final LongConsumer progress;
  private long bytesRead;

  /** The progress callback gets the count of bytes taken from the files so far. */
  public Recordings(TrafficSink sink, LongConsumer progress) {
    this.sink = sink;
    this.progress = progress;
  }

  public Recordings(TrafficSink sink) {
    this(sink, bytes -> {});
  }

  /** Reads files in the order given. */
  public void read(List<Path> files) throws PackscopeException {
    for (Path file : files) {
      if (file.toString().equals(STANDARD_INPUT)) {
        read("standard input", System.in);
      } else {
        readFile(file);
      }
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public void read(String name, InputStream in) throws PackscopeException {
    try {
      open(name, new Counted(in), 0);
    } catch (PackscopeException e) {
      throw e;
    } catch (ZipException | EOFException e) {
      throw damagedArchive(name, e);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Returns the warning for a file that ends too early. */
  public static String cutOff(String fileName) {
    return fileName + " is cut off (truncated); the report covers what comes before the cut.";
  }

  static PackscopeException damagedArchive(String name, Exception cause) {
    return new PackscopeException(
        name + " is a damaged, cut off or encrypted archive.",
        "Copy or download it again, or unpack it yourself and give the plain file.",
        cause);
  }

  private void readFile(Path file) throws PackscopeException {
    if (Files.isDirectory(file)) {
      throw new PackscopeException(file + " is a folder.", "Name the recordings in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      read(String.valueOf(file.getFileName()), in);
    } catch (NoSuchFileException e) {
      throw new PackscopeException(
          "The file " + file + " does not exist.", "Check its name and folder.", e);
    } catch (AccessDeniedException e) {
      throw new PackscopeException(
          "Cannot read " + file + ": permission denied.",
          "Give your user the right to read it.",
          e);
    } catch (PackscopeException e) {
      throw e;
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  private void open(String name, InputStream raw, int nesting) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER_BYTES);
    byte[] magic = PlainText.peek(in, 4);
    boolean gzip = PlainText.startsWith(magic, 0x1F, 0x8B);
    boolean zip =
        PlainText.startsWith(magic, 'P', 'K', 3, 4) || PlainText.startsWith(magic, 'P', 'K', 5, 6);
    if ((gzip || zip) && nesting == MAX_NESTING) {
      throw new PackscopeException(
          name + " is packed more than " + MAX_NESTING + " times over, which is the limit.",
          "Unpack it yourself and give the plain file.");
    }
    if (gzip) {
      open(name, unpacked(name, new GZIPInputStream(in, BUFFER_BYTES)), nesting + 1);
    } else if (zip) {
      openZip(name, new ZipInputStream(in, ISO_8859_1), nesting + 1);
    } else {
      readPlain(name, PlainText.of(in));
    }
  }

  /** A zip often holds a readme too, so only one without any recording is an error. */
  private void openZip(String name, ZipInputStream zip, int nesting) throws IOException {
    Unpacked contents = unpacked(name, zip);
    int entries = 0;
    int recordings = 0;
    ZipEntry entry;
    while (!contents.isBroken() && (entry = nextEntry(name, zip)) != null) {
      if (++entries > MAX_ZIP_ENTRIES) {
        throw new PackscopeException(
            name + " holds more than the limit of " + MAX_ZIP_ENTRIES + " files.",
            "Unpack it yourself and give the recordings of one battery.");
      }
      String entryName = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
      try {
        if (!entryName.isEmpty() && !entryName.startsWith(".")) {
          open(entryName, contents, nesting);
          recordings++;
        }
      } catch (NotARecording e) {
        sink.warning(entryName + " in " + name + " is not a recording, and was passed over.");
      }
      contents.transferTo(OutputStream.nullOutputStream());
    }
    if (recordings == 0) {
      throw new NotARecording(
          name + " is a zip file with no recording in it.", "Check that it is the right file.");
    }
  }

  private static @Nullable ZipEntry nextEntry(String name, ZipInputStream zip) throws IOException {
    try {
      return zip.getNextEntry();
    } catch (IllegalArgumentException e) {
      throw damagedArchive(name, e);
    }
  }

  private void readPlain(String name, BufferedInputStream in) throws IOException {
    byte[] start = PlainText.peek(in, Head.SIZE);
    Head head = new Head(name, start);
    if (head.lines().isEmpty() && start.length < Head.SIZE) {
      throw new NotARecording(
          name + " is empty.", "Check that the recording was saved, or record again.");
    }
    RecordingFormat format = Formats.recognise(head);
    sink.source(name, format.name());
    format.read(head, in, sink);
  }

  private Unpacked unpacked(String name, InputStream in) {
    long packedBefore = Math.max(0, bytesRead - BUFFER_BYTES);
    return new Unpacked(in, name, () -> bytesRead - packedBefore, sink);
  }

  private static PackscopeException unreadable(String name, IOException cause) {
    return new PackscopeException(
        "Cannot read " + name + ": " + cause.getMessage() + ".",
        "Check the disk or the connection that it is on, then try again.",
        cause);
  }

  private final class Counted extends FilterInputStream {
    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      bytesRead += Math.max(0, count);
      progress.accept(bytesRead);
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
