package org.packscope.format.trace;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.packscope.format.Head;
import org.packscope.format.RecordingFormat;
import org.packscope.format.Recordings;
import org.packscope.format.table.DateText;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.Traffic;
import org.packscope.traffic.TrafficSink;

/** Vector's binary log: a file header, then containers whose joined contents are the objects. */
public final class VectorBlf implements RecordingFormat {
  private static final int FILE_HEADER_BYTES = 56;
  private static final int CONTAINER = 10;
  private static final int CONTAINER_HEADER_BYTES = 32;
  private static final int STORED = 0;
  private static final int ZLIB = 2;

  @Override
  public String name() {
    return "blf";
  }

  @Override
  public boolean recognises(Head head) {
    return head.text().startsWith("LOGG") && head.text().startsWith("\0\0", 6);
  }

  @Override
  public void read(Head head, InputStream in, TrafficSink sink) throws IOException {
    Inflater inflater = new Inflater();
    Reading reading = new Reading(in, sink, inflater);
    try {
      reading.readAll();
    } catch (EOFException e) {
      sink.warning(Recordings.cutOff(head.fileName()));
    } catch (DataFormatException e) {
      sink.warning(
          String.format(
              Locale.ROOT,
              "%s is damaged at byte offset %d (%s); the report covers what comes before that.",
              head.fileName(),
              reading.objectOffset,
              e.getMessage()));
    } finally {
      inflater.end();
    }
  }

  private static final class Reading {
    private final InputStream in;
    private final TrafficSink sink;
    private final Inflater inflater;
    private byte[] unpacked = new byte[0];
    private long offset;
    long objectOffset;

    Reading(InputStream in, TrafficSink sink, Inflater inflater) {
      this.in = in;
      this.sink = sink;
      this.inflater = inflater;
    }

    void readAll() throws IOException, DataFormatException {
      ByteBuffer header = ByteBuffer.wrap(take(FILE_HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      take(Math.max(0, header.getChar(4) - FILE_HEADER_BYTES));
      BlfObjects objects = new BlfObjects(sink, startMicros(header));
      while (findObject()) {
        ByteBuffer object = ByteBuffer.allocate(BlfObjects.BASE_BYTES);
        object.order(ByteOrder.LITTLE_ENDIAN).putInt(BlfObjects.SIGNATURE).put(take(12));
        int size = BlfObjects.checkedSize(object.getInt(8));
        byte[] body = in.readNBytes(size - BlfObjects.BASE_BYTES);
        offset += body.length;
        boolean whole = body.length == size - BlfObjects.BASE_BYTES;
        if (object.getInt(12) != CONTAINER) {
          objects.add(object.array(), 0, BlfObjects.BASE_BYTES);
          objects.add(body, 0, body.length);
        } else if (body.length >= CONTAINER_HEADER_BYTES - BlfObjects.BASE_BYTES) {
          unpack(body, whole, objects);
        }
        if (!whole) {
          throw new EOFException();
        }
      }
      if (objects.isInsideObject()) {
        throw new EOFException();
      }
    }

    /** Moves past the next signature. Writers disagree on the padding before it. */
    private boolean findObject() throws IOException, DataFormatException {
      objectOffset = offset;
      int recent = 0;
      for (int count = 0; count < BlfObjects.MAX_PADDING + 4; count++) {
        int next = in.read();
        if (next < 0) {
          return false;
        }
        offset++;
        recent = recent >>> 8 | next << 24;
        if (recent == BlfObjects.SIGNATURE) {
          objectOffset = offset - 4;
          return true;
        }
      }
      throw new DataFormatException("no object starts there");
    }

    /** A whole container is handed on only once its checksum is known to be right. */
    private void unpack(byte[] body, boolean whole, BlfObjects objects) throws DataFormatException {
      ByteBuffer fields = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
      int start = CONTAINER_HEADER_BYTES - BlfObjects.BASE_BYTES;
      int size = fields.getInt(8);
      if (fields.getChar(0) == STORED) {
        objects.add(body, start, body.length - start);
        return;
      }
      if (fields.getChar(0) != ZLIB || size < 0 || size > BlfObjects.MAX_BYTES) {
        throw new DataFormatException("a container of unknown kind, or above 16 MiB");
      }
      if (unpacked.length <= size) {
        unpacked = new byte[size + 1];
      }
      inflater.reset();
      inflater.setInput(body, start, body.length - start);
      int count = inflater.inflate(unpacked);
      if (whole && !inflater.finished()) {
        throw new DataFormatException("a container does not unpack to its size");
      }
      objects.add(unpacked, 0, count);
    }

    /** The start is the recorder's wall clock, and all zeros where it is unknown. */
    private long startMicros(ByteBuffer header) {
      long midnight =
          DateText.midnightMicros(header.getChar(40), header.getChar(42), header.getChar(46));
      if (midnight == Traffic.NO_TIME) {
        return 0;
      }
      sink.timeBase(TimeBase.LOCAL);
      long seconds = header.getChar(48) * 3600L + header.getChar(50) * 60L + header.getChar(52);
      return midnight + seconds * 1_000_000 + header.getChar(54) * 1000L;
    }

    private byte[] take(int count) throws IOException {
      byte[] bytes = in.readNBytes(count);
      offset += bytes.length;
      if (bytes.length < count) {
        throw new EOFException();
      }
      return bytes;
    }
  }
}
