package org.packscope.format;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.ZipException;
import org.packscope.PackscopeException;
import org.packscope.traffic.TrafficSink;

/** The contents of a gzip or zip file, held to the size limits, and kept as far as they go. */
final class Unpacked extends FilterInputStream {
  /** Two days of the whole i-MiEV bus as candump text. */
  private static final long MAX_BYTES = 16L << 30;

  /** Real recordings shrink to about a tenth. */
  private static final int MAX_RATIO = 200;

  private static final long RATIO_FREE_BYTES = 32L << 20;

  private final String fileName;
  private final LongSupplier packedBytes;
  private final TrafficSink sink;
  private long count;
  private boolean broken;

  Unpacked(InputStream in, String fileName, LongSupplier packedBytes, TrafficSink sink) {
    super(in);
    this.fileName = fileName;
    this.packedBytes = packedBytes;
    this.sink = sink;
  }

  /** Returns whether the archive broke off, so that nothing more can come from it. */
  boolean isBroken() {
    return broken;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (broken) {
      return -1;
    }
    int read;
    try {
      read = in.read(buffer, offset, length);
    } catch (EOFException e) {
      broken = true;
      sink.warning(Recordings.cutOff(fileName));
      return -1;
    } catch (ZipException e) {
      // Unlike a cut, damage may have changed bytes that were already handed on.
      throw Recordings.damagedArchive(fileName, e);
    }
    count += Math.max(0, read);
    checkSize(fileName, count, packedBytes);
    return read;
  }

  static void checkSize(String fileName, long count, LongSupplier packedBytes)
      throws PackscopeException {
    if (count > MAX_BYTES
        || (count > RATIO_FREE_BYTES && count / MAX_RATIO > packedBytes.getAsLong())) {
      throw new PackscopeException(
          fileName + " unpacks to more than the limit of 16 GiB or 200 times its own size.",
          "If it really is a recording, unpack it yourself and give the plain file.");
    }
  }
}
