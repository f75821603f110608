package org.packscope.format.trace;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import org.packscope.format.Head;
import org.packscope.format.RecordingFormat;
import org.packscope.format.table.Header;
import org.packscope.format.table.Row;
import org.packscope.traffic.CanFrame;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.TrafficSink;

/** The table of python-can. Times are seconds, and the data is Base64. */
public final class PythonCanCsv implements RecordingFormat {
  private static final List<String> COLUMNS = List.of("timestamp", "arbitrationid", "dlc", "data");

  @Override
  public String name() {
    return "python-can-csv";
  }

  @Override
  public boolean recognises(Head head) {
    return Header.find(head, COLUMNS).isPresent();
  }

  @Override
  public void read(Head head, InputStream in, TrafficSink sink) throws IOException {
    Header header = Header.find(head, COLUMNS).orElseThrow();
    sink.timeBase(TimeBase.UTC);
    new CsvLines(sink, head.fileName(), header) {
      @Override
      protected CanFrame frame(Row row) {
        long time = micros(header.field(row, "timestamp"), 6);
        int id = id(header.field(row, "arbitrationid"));
        int flags = Frames.idFlags(id, isTrue(header.field(row, "extended")));
        int length = count(header.field(row, "dlc"));
        if (isTrue(header.field(row, "error"))) {
          return Frames.error(time, CanFrame.DEFAULT_CHANNEL);
        }
        if (isTrue(header.field(row, "remote"))) {
          return Frames.remote(time, CanFrame.DEFAULT_CHANNEL, id, flags, length);
        }
        byte[] data = Base64.getDecoder().decode(header.field(row, "data"));
        if (data.length < Math.min(8, length)) {
          throw new IllegalArgumentException("The data is shorter than its length code.");
        }
        flags |= data.length > 8 ? CanFrame.FD : 0;
        return CanFrame.of(time, CanFrame.DEFAULT_CHANNEL, id, flags, data);
      }
    }.read(head.fileName(), in);
  }
}
