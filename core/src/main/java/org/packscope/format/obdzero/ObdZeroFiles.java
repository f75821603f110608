package org.packscope.format.obdzero;

import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.packscope.format.Head;
import org.packscope.format.RecordingFormat;
import org.packscope.traffic.ObdZeroRows;
import org.packscope.traffic.TimeBase;
import org.packscope.traffic.Traffic;
import org.packscope.traffic.TrafficSink;

/**
 * The tables of one OBDZero recording, merged by time. They tell the same drive several times over,
 * so at each moment the rawest one counts: PID_ before PIDInt_, frames before the decoded tables,
 * and OBD_ before Calc_.
 */
public final class ObdZeroFiles implements RecordingFormat {
  /** The last column of the header in a table of simulated data. */
  public static final String SIMULATED = TableShape.SIMULATED;

  /** The first line of an Info_ file. */
  public static final String INFO_HEADER = "Info Screen messages";

  private static final Pattern STAMP =
      Pattern.compile("(\\d{4})_(\\d\\d)_(\\d\\d)_\\d\\d_\\d\\d_\\d\\d");

  /** A cycle takes up to 4 s. */
  private static final long SLACK_MICROS = 5_000_000;

  private static final Comparator<Table> EARLIEST =
      Comparator.comparingInt(Table::clockSettings)
          .thenComparingLong(Table::nextMicros)
          .thenComparing(Table::kind);

  @Override
  public String name() {
    return "obdzero";
  }

  @Override
  public boolean recognises(Head head) {
    return kindOf(head).isPresent();
  }

  @Override
  public void read(Head head, InputStream in, TrafficSink sink) throws IOException {
    readTogether(List.of(head), List.of(in), sink);
  }

  public static Optional<TableKind> kindOf(Head head) {
    return TableShape.of(head).map(TableShape::kind);
  }

  /** Returns whether this is the app's Info_ or settings file, which lie among its tables. */
  public static boolean isCompanion(Head head) {
    String first = head.lines().isEmpty() ? "" : head.lines().get(0).toLowerCase(Locale.ROOT);
    return first.startsWith(INFO_HEADER.toLowerCase(Locale.ROOT))
        || first.startsWith("number of initial values");
  }

  /** Returns the start time in a file's name, which the files of one recording share. */
  public static Optional<String> stampInName(String fileName) {
    Matcher stamp = STAMP.matcher(fileName);
    return stamp.find() ? Optional.of(stamp.group()) : Optional.empty();
  }

  static @Nullable LocalDate dateInName(String fileName) {
    try {
      return stampInName(fileName)
          .map(stamp -> LocalDate.parse(stamp.substring(0, 10).replace('_', '-')))
          .orElse(null);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Reads tables of one recording, each of another kind. */
  public static void readTogether(List<Head> heads, List<InputStream> streams, TrafficSink sink)
      throws IOException {
    sink.timeBase(TimeBase.LOCAL);
    List<Table> tables = new ArrayList<>();
    for (int i = 0; i < heads.size(); i++) {
      tables.add(new Table(heads.get(i), streams.get(i), sink));
    }
    for (Table table = earliest(tables); table != null; table = earliest(tables)) {
      Traffic traffic = table.take();
      TableKind rawest = rawestAt(tables, table.kind(), traffic.timeMicros());
      if (rawest == table.kind()) {
        sink.accept(traffic);
      } else if (traffic instanceof ObdZeroRows rows && table.kind() != TableKind.CALC) {
        sink.accept(rawest.holdsFrames() ? rows.markBesideFrames() : rows);
      }
    }
  }

  private static @Nullable Table earliest(List<Table> tables) {
    Table earliest = null;
    for (Table table : tables) {
      if (table.hasNext() && (earliest == null || EARLIEST.compare(table, earliest) < 0)) {
        earliest = table;
      }
    }
    return earliest;
  }

  private static TableKind rawestAt(List<Table> tables, TableKind own, long timeMicros) {
    TableKind rawest = own;
    for (Table table : tables) {
      if (table.kind().compareTo(rawest) < 0 && table.spans(timeMicros, SLACK_MICROS)) {
        rawest = table.kind();
      }
    }
    return rawest;
  }
}
