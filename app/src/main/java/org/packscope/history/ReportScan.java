package org.packscope.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.packscope.render.JsonTree;
import org.packscope.report.HealthSource;
import org.packscope.trend.Snapshot;

/** Takes one part out of a JSON report without building its tree, for passes over thousands. */
final class ReportScan {
  private static final JsonFactory FACTORY = new JsonFactory();

  private ReportScan() {}

  /** Returns the report's {@code values} as they are spelled there. */
  static String values(String json) throws IOException {
    try (JsonParser parser = FACTORY.createParser(json)) {
      parser.nextToken();
      skipTo(parser, "values");
      int start = (int) parser.currentTokenLocation().getCharOffset();
      parser.skipChildren();
      return json.substring(start, (int) parser.currentTokenLocation().getCharOffset() + 1);
    }
  }

  /** Returns nothing for a damaged report, which must not keep new readings out. */
  static Optional<String> manufactureDate(String json) {
    try {
      JsonNode date = JsonTree.parseUpTo(json, "values").at("/values/manufactureDate/value");
      return Optional.ofNullable(date.textValue());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static Snapshot snapshot(StoredReading reading) throws IOException {
    Map<String, Double> values = new HashMap<>();
    Map<String, Map<String, Double>> cells = new HashMap<>();
    Map<String, String> options = new HashMap<>();
    Double uncertainty = null;
    try (JsonParser parser = FACTORY.createParser(reading.json())) {
      parser.nextToken();
      skipTo(parser, "values");
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        Map<String, Double> numbers = numbers(parser);
        if (numbers.containsKey("value")) {
          values.put(name, numbers.get("value"));
        }
        if (name.equals("capacityMeasured")) {
          uncertainty = numbers.get("uncertainty");
        }
      }
      skipTo(parser, "cells");
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        skipTo(parser, "id");
        String id = parser.getText();
        numbers(parser)
            .forEach(
                (field, n) -> cells.computeIfAbsent(field, f -> new LinkedHashMap<>()).put(id, n));
      }
      skipTo(parser, "options");
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        options.put(parser.currentName(), parser.nextTextValue());
      }
    }
    if (HealthSource.of(values.containsKey("capacityMeasured"), options) == HealthSource.USER) {
      values.remove("stateOfHealth");
    }
    if (HealthSource.hasOtherCells(options)) {
      values.remove("capacity");
    }
    return new Snapshot(reading.id(), reading.taken(), values, uncertainty, cells);
  }

  /** Moves to the value of a later field of the present object. */
  private static void skipTo(JsonParser parser, String field) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      boolean found = parser.currentName().equals(field);
      parser.nextToken();
      if (found) {
        return;
      }
      parser.skipChildren();
    }
    throw new JsonParseException(parser, "no " + field);
  }

  /** Reads to the end of the present object. */
  private static Map<String, Double> numbers(JsonParser parser) throws IOException {
    Map<String, Double> numbers = new HashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken().isNumeric()) {
        numbers.put(name, parser.getDoubleValue());
      }
      parser.skipChildren();
    }
    return numbers;
  }
}
