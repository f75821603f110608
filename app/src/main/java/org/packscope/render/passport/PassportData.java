package org.packscope.render.passport;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.packscope.PackscopeException;

/** What the user supplies for a passport: a JSON file in the passport's own shape. */
public final class PassportData {
  public static final PassportData NONE = new PassportData(Map.of());

  private static final int MAX_BYTES = 1 << 20;
  private static final String SEE_EXAMPLE =
      "Mend it; docs/passport-data.json shows every property.";

  private final Map<Property, JsonNode> supplied;

  private PassportData(Map<Property, JsonNode> supplied) {
    this.supplied = supplied;
  }

  /** Reads and checks a file. A property that is null, or holds only nulls, is not supplied. */
  public static PassportData read(Path file) throws PackscopeException {
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IllegalArgumentException("it is larger than the limit of 1 MiB");
      }
      return new PassportData(properties(mapper.readTree(bytes), mapper));
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String line = place == null ? "" : " at line " + place.getLineNr();
      throw new PackscopeException(
          file + " is not valid JSON" + line + ": " + e.getOriginalMessage() + ".", SEE_EXAMPLE, e);
    } catch (IllegalArgumentException e) {
      throw new PackscopeException(
          file + " is not passport data: " + e.getMessage() + ".", SEE_EXAMPLE, e);
    } catch (IOException e) {
      throw new PackscopeException(
          "Cannot read the passport data " + file + ".", "Check its name and folder.", e);
    }
  }

  Optional<JsonNode> get(Property property) {
    return Optional.ofNullable(supplied.get(property));
  }

  private static Map<Property, JsonNode> properties(JsonNode root, JsonMapper mapper)
      throws JsonProcessingException {
    if (!root.isObject()) {
      throw new IllegalArgumentException("it is not a JSON object");
    }
    Map<Property, JsonNode> supplied = new HashMap<>();
    for (Map.Entry<String, JsonNode> entry : root.properties()) {
      // Whoever spells the schema's misspelt name correctly means the same.
      String group = entry.getKey().replace("Technical", "Techical");
      if (group.equals(Passport.NOTES)) {
        continue;
      }
      if (!List.of(Property.TECHNICAL, Property.CONDITION).contains(group)
          || !entry.getValue().isObject()) {
        throw new IllegalArgumentException(
            "'"
                + group
                + "' is not one of the objects "
                + Property.TECHNICAL
                + " and "
                + Property.CONDITION);
      }
      for (Map.Entry<String, JsonNode> field : entry.getValue().properties()) {
        Property property =
            Property.find(group, field.getKey())
                .orElseThrow(
                    () -> new IllegalArgumentException(group + " has no '" + field.getKey() + "'"));
        if (!isBlank(field.getValue())) {
          Shapes.check(property.name(), field.getValue(), mapper.readTree(property.shape()));
          supplied.put(property, field.getValue());
        }
      }
    }
    return supplied;
  }

  /** An empty list is an answer: no events. */
  private static boolean isBlank(JsonNode node) {
    return node.isNull() || (!node.isEmpty() && node.valueStream().allMatch(PassportData::isBlank));
  }
}
