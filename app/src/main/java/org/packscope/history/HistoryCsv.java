package org.packscope.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packscope.report.Quantity;
import org.packscope.sample.Quantities;

/** One row for each reading, with the values that batteries share. What is missing stays empty. */
public final class HistoryCsv {
  private HistoryCsv() {}

  public static void write(History.Readings readings, OutputStream out) throws IOException {
    List<String> header =
        new ArrayList<>(
            List.of(
                "battery",
                "name",
                "identifier",
                "type",
                "simulated",
                "reading",
                "date",
                "verdict",
                "findings"));
    for (Quantity quantity : Quantities.OF_PACK) {
      header.add(quantity.name() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")"));
    }
    // Without the byte order mark, Excel garbles every name that is not ASCII.
    out.write(("\uFEFF" + String.join(",", header) + "\r\n").getBytes(UTF_8));
    readings.forEach(
        reading -> out.write((String.join(",", row(reading)) + "\r\n").getBytes(UTF_8)));
  }

  private static List<String> row(StoredReading reading) throws IOException {
    JsonNode report = reading.treeUpTo("findings");
    KnownBattery battery = reading.battery();
    List<String> cells =
        new ArrayList<>(
            List.of(
                battery.reference(),
                text(battery.name()),
                text(battery.identifier()),
                text(battery.type()),
                Boolean.toString(battery.simulated()),
                Long.toString(reading.id()),
                reading.taken().toString(),
                text(report.path("verdict").asText()),
                text(String.join(" ", report.path("findings").findValuesAsText("code")))));
    for (Quantity quantity : Quantities.OF_PACK) {
      JsonNode value = report.path("values").path(quantity.name()).path("value");
      cells.add(value.isNumber() ? value.decimalValue().toPlainString() : text(value.asText()));
    }
    return cells;
  }

  /** The apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String text(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return "";
    }
    String safe = "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    return safe.matches("[\\w .:*-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
