package org.packscope.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.packscope.PackscopeException;
import org.packscope.render.Anonymizer;
import org.packscope.render.JsonReport;
import org.packscope.render.JsonTree;
import org.packscope.report.Report;
import org.packscope.report.ReportBuilder;
import org.packscope.sample.Identity;
import org.packscope.trend.CellMeasure;
import org.packscope.trend.Snapshot;

/** One reading as the history holds it: the JSON report of its day, never computed again. */
public record StoredReading(long id, KnownBattery battery, Instant taken, String json) {
  public JsonNode tree() throws PackscopeException {
    return treeUpTo("");
  }

  /** Returns the report's fields up to and including one, which spares parsing the rest. */
  public JsonNode treeUpTo(String lastField) throws PackscopeException {
    JsonNode tree;
    try {
      tree = JsonTree.parseUpTo(json, lastField);
    } catch (IOException e) {
      throw new PackscopeException(
          "Reading " + id + " of " + battery.label() + " is damaged.",
          "Remove it with 'packscope history remove "
              + battery.reference()
              + " --reading "
              + id
              + "'.",
          e);
    }
    if (tree.path("schema").asInt() > JsonReport.SCHEMA_VERSION) {
      throw new PackscopeException(
          "Reading " + id + " was written by a newer Packscope.", "Update Packscope.");
    }
    return tree;
  }

  /** Returns a copy for showing, without the VIN and serial number. */
  public StoredReading anonymized() throws PackscopeException {
    return new StoredReading(
        id, battery.anonymized(), taken, JsonReport.compact(Anonymizer.apply(report())));
  }

  Snapshot snapshot() throws PackscopeException {
    JsonNode report = treeUpTo("cells");
    Map<String, Double> values = new HashMap<>();
    for (Map.Entry<String, JsonNode> value : report.path("values").properties()) {
      if (value.getValue().path("value").isNumber()) {
        values.put(value.getKey(), value.getValue().path("value").asDouble());
      }
    }
    Map<String, Map<String, Double>> cells = new HashMap<>();
    for (CellMeasure measure : CellMeasure.values()) {
      String field = measure.field();
      Map<String, Double> numbers = new LinkedHashMap<>();
      for (JsonNode cell : report.path("cells")) {
        if (cell.path(field).isNumber()) {
          numbers.put(cell.path("id").asText(), cell.path(field).asDouble());
        }
      }
      cells.put(field, numbers);
    }
    JsonNode spread = report.path("values").path("capacityMeasured").path("uncertainty");
    return new Snapshot(id, taken, values, spread.isNumber() ? spread.asDouble() : null, cells);
  }

  /** Returns the report, under the name that the battery has now. */
  public Report report() throws PackscopeException {
    ReportBuilder report = StoredReport.read(tree());
    if (battery.name() != null) {
      report.identity(Identity.NAME, battery.name());
    }
    return report.build();
  }
}
