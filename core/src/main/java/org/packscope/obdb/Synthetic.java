package org.packscope.obdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packscope.PackscopeException;

/**
 * A signal that is computed from others.
 *
 * @param inputs for a ratio, dividend and divisor; for a selection, pairs of a key and a signal
 * @param match the key's value that selects its signal; NaN for a ratio
 */
public record Synthetic(
    Definition definition, List<String> inputs, double match, double min, double max) {

  /** Returns nothing for a formula of a later version of the format. */
  static Optional<Synthetic> read(JsonPlace synthetic) throws PackscopeException {
    JsonPlace formula = synthetic.object().at("formula").object();
    List<String> inputs = new ArrayList<>();
    double match = Double.NaN;
    switch (formula.at("op").text()) {
      case "ratio" -> inputs.addAll(List.of(formula.at("a").text(), formula.at("b").text()));
      case "select" -> {
        match = formula.at("match").number();
        addCases(formula.at("cases"), inputs);
      }
      default -> {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Synthetic(
            Definition.read(synthetic, synthetic.at("unit").text(), 0, -1),
            inputs,
            match,
            synthetic.at("min").number(0),
            synthetic.at("max").number()));
  }

  @Nullable Reading compute(Map<String, Reading> latest) {
    for (int i = 0; i < inputs.size(); i += 2) {
      Reading first = latest.get(inputs.get(i));
      Reading second = latest.get(inputs.get(i + 1));
      if (first == null || second == null) {
        continue;
      }
      if (Double.isNaN(match)) {
        return result(first.number() / second.number(), first.unclamped() / second.unclamped());
      }
      if (first.number() == match) {
        return second.text() == null ? result(second.number(), second.unclamped()) : second;
      }
    }
    return null;
  }

  private @Nullable Reading result(double value, double unclamped) {
    Reading reading = Reading.clamped(value, min, max);
    return reading == null ? null : new Reading(reading.number(), unclamped, null);
  }

  private static void addCases(JsonPlace cases, List<String> inputs) throws PackscopeException {
    if (cases.isList()) {
      for (JsonPlace each : cases.items()) {
        inputs.add(each.object().at("key").text());
        inputs.add(each.at(each.at("value").isPresent() ? "value" : "signal").text());
      }
      return;
    }
    for (Map.Entry<String, JsonPlace> each : cases.object().members().entrySet()) {
      inputs.add(each.getKey());
      inputs.add(each.getValue().text());
    }
  }
}
