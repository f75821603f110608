package org.packscope.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/**
 * Gives each file in a zip as a source that can be opened at any time, since the tables of one
 * recording are read side by side.
 */
final class Archives {
  private static final String WORKBOOK = "xl/workbook.xml";

  private final TrafficSink sink;
  private final List<Closeable> held;
  private long spooledBytes;

  /** What has to be closed or deleted after the reading is added to the list. */
  Archives(TrafficSink sink, List<Closeable> held) {
    this.sink = sink;
    this.held = held;
  }

  /** A zip that is cut off, on a pipe or inside another one is unpacked into temporary files. */
  List<Source> entries(String name, String container, @Nullable Path file, InputStream in)
      throws IOException {
    try {
      ZipFile zip = file == null ? null : indexed(file);
      return zip == null ? spooled(name, container, in) : inPlace(name, container, zip);
    } catch (IllegalArgumentException e) {
      throw Recordings.damagedArchive(name, e);
    }
  }

  private static @Nullable ZipFile indexed(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), ISO_8859_1);
    } catch (ZipException | EOFException | UnsupportedOperationException e) {
      return null;
    }
  }

  private List<Source> inPlace(String name, String container, ZipFile zip) throws IOException {
    held.add(zip);
    Sources.checkCount(name, zip.size());
    if (zip.getEntry(WORKBOOK) != null) {
      if (container.endsWith("zip file " + name)) {
        throw new PackscopeException(
            name + " is a spreadsheet.", "Give the original recording, or save its sheet as CSV.");
      }
      return List.of();
    }
    List<Source> sources = new ArrayList<>();
    long unpackedBytes = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      unpackedBytes += Math.min(entry.getSize(), Long.MAX_VALUE / 4);
      Unpacked.checkSize(name, unpackedBytes, Path.of(zip.getName()).toFile()::length);
      if (isFile(entry)) {
        double share = (double) entry.getCompressedSize() / Math.max(1, entry.getSize());
        sources.add(
            new Source(
                fileName(entry),
                container,
                () -> new Verified(name, zip, entry),
                entry.getSize(),
                share));
      }
    }
    return sources;
  }

  private List<Source> spooled(String name, String container, InputStream in) throws IOException {
    CheckedInputStream counted = new CheckedInputStream(in, new ByteCount());
    ZipInputStream zip = new ZipInputStream(counted, ISO_8859_1);
    Unpacked contents = new Unpacked(zip, name, counted.getChecksum()::getValue, sink);
    List<Source> sources = new ArrayList<>();
    ZipEntry entry;
    for (int count = 1; !contents.isBroken() && (entry = zip.getNextEntry()) != null; count++) {
      Sources.checkCount(name, count);
      Path copy = Files.createTempFile("packscope-", ".tmp");
      copy.toFile().deleteOnExit();
      held.add(() -> Files.deleteIfExists(copy));
      long size;
      try (OutputStream out = Files.newOutputStream(copy)) {
        size = contents.transferTo(out);
      }
      spooledBytes += size;
      Unpacked.checkSize(name, spooledBytes, () -> Long.MAX_VALUE);
      if (isFile(entry)) {
        sources.add(
            new Source(fileName(entry), container, () -> Files.newInputStream(copy), size, 1));
      }
    }
    return sources;
  }

  private static boolean isFile(ZipEntry entry) {
    return !entry.isDirectory() && !Sources.isHidden(entry.getName());
  }

  private static String fileName(ZipEntry entry) {
    return entry.getName().replaceFirst("(?s).*[/\\\\]", "");
  }

  /** {@link ZipFile} checks neither an entry's checksum nor its size. */
  private static final class Verified extends CheckedInputStream {
    private final String name;
    private final ZipEntry entry;
    private long count;

    Verified(String name, ZipFile zip, ZipEntry entry) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.name = name;
      this.entry = entry;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        int read = super.read(buffer, offset, length);
        count += Math.max(0, read);
        if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
          throw new ZipException("wrong size or checksum");
        }
        return read;
      } catch (ZipException | EOFException e) {
        throw Recordings.damagedArchive(name, e);
      }
    }
  }

  private static final class ByteCount implements java.util.zip.Checksum {
    private long count;

    @Override
    public void update(int oneByte) {
      count++;
    }

    @Override
    public void update(byte[] bytes, int offset, int length) {
      count += length;
    }

    @Override
    public long getValue() {
      return count;
    }

    @Override
    public void reset() {
      count = 0;
    }
  }
}
