package org.packscope.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.packscope.PackscopeException;

/** Reads requests and writes answers. */
public final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ArrayNode array() {
    return MAPPER.createArrayNode();
  }

  /** Answers with a tree, or with a text that is JSON already. */
  public static void send(Context context, Object json) {
    context.contentType("application/json; charset=utf-8").result(json.toString().getBytes(UTF_8));
  }

  /** Returns a request's body, which must be one object. */
  public static JsonNode body(Context context) throws IOException {
    try {
      JsonNode body = MAPPER.readTree(context.bodyAsBytes());
      if (body.isObject()) {
        return body;
      }
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("The request's body is not JSON.", e);
    }
    throw new IllegalArgumentException("The request's body is not a JSON object.");
  }

  /** Returns a body that has no other fields than these, so that a misspelt one is not ignored. */
  static JsonNode bodyWith(Context context, String... fields) throws IOException {
    JsonNode body = body(context);
    for (Map.Entry<String, JsonNode> given : body.properties()) {
      if (!List.of(fields).contains(given.getKey())) {
        throw new IllegalArgumentException(
            "The request has no field '"
                + given.getKey()
                + "': use "
                + String.join(", ", fields)
                + ".");
      }
    }
    return body;
  }

  static double number(JsonNode body, String field) {
    return field(body, field, JsonNode::isNumber, "a number").asDouble();
  }

  static boolean flag(JsonNode body, String field) {
    return field(body, field, JsonNode::isBoolean, "true or false").asBoolean();
  }

  static String text(JsonNode body, String field) {
    return field(body, field, JsonNode::isTextual, "a text").asText();
  }

  static ObjectNode problem(PackscopeException e) {
    return object().put("problem", e.problem()).put("nextStep", e.nextStep());
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static JsonNode field(JsonNode body, String name, Predicate<JsonNode> fits, String kind) {
    if (!fits.test(body.path(name))) {
      throw new IllegalArgumentException("The request needs '" + name + "' as " + kind + ".");
    }
    return body.path(name);
  }
}
