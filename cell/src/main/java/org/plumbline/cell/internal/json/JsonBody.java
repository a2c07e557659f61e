package org.plumbline.cell.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.internal.HeapShare;

/** A value in a user's JSON that knows its place, and so can word its own refusal. */
public record JsonBody(JsonNode node, String place) {
  /** JSON that cannot be used. A route answers it with a 400. */
  public static final class Invalid extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Invalid(String problem) {
      super(problem);
    }
  }

  private static final int DEEPEST = 16;

  /** Each can take 200 bytes once it is parsed and named, from two bytes of text. */
  private static final long MOST_TOKENS = HeapShare.heapOver(2000);

  private static final ObjectMapper PARSER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(DEEPEST)
                          .maxTokenCount(MOST_TOKENS)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** An empty body counts as an empty object. */
  public static JsonBody parse(String text) {
    try {
      return new JsonBody(PARSER.readTree(text), "");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String where =
          at == null
              ? "it is nested more than %d deep, or has an overlong value, or over %d parts"
                  .formatted(DEEPEST, MOST_TOKENS)
              : "see line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new Invalid("The body is not valid JSON: " + where + ".");
    }
  }

  /** Reads each line of a file's text that is not blank. An error calls the line by the noun. */
  public static <T> List<T> ofLines(
      Path file, String text, String noun, String remedy, BiFunction<JsonBody, Integer, T> reader) {
    List<T> read = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int line = 1; line <= lines.size(); line++) {
      try {
        if (!lines.get(line - 1).isBlank()) {
          read.add(reader.apply(parse(lines.get(line - 1)), line));
        }
      } catch (Invalid invalid) {
        String problem = String.valueOf(invalid.getMessage()).replace("The body", "The " + noun);
        throw BadInput.at(file, line, problem.replace("line 1, ", "") + " " + remedy);
      }
    }
    return read;
  }

  public JsonBody allowing(String... fields) {
    if (isGiven() && !node.isObject()) {
      throw refuse("must be an object");
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (!List.of(fields).contains(field.getKey())) {
        throw new Invalid(
            "Unknown field '%s'. %s"
                .formatted(
                    get(field.getKey()).place, Spelling.suggest(field.getKey(), List.of(fields))));
      }
    }
    return this;
  }

  public JsonBody get(String field) {
    return new JsonBody(node.path(field), place.isEmpty() ? field : place + "." + field);
  }

  public boolean isGiven() {
    return !node.isMissingNode() && !node.isNull();
  }

  public <T> Optional<T> map(Function<JsonBody, T> reader) {
    return isGiven() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  public List<JsonBody> items() {
    if (isGiven() && !node.isArray()) {
      throw refuse("must be a list");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new JsonBody(node.get(i), place + "[" + i + "]"))
        .toList();
  }

  public String text() {
    if (!node.isTextual()) {
      throw refuse("must be a string");
    }
    return node.textValue();
  }

  public boolean bool() {
    if (!node.isBoolean()) {
      throw refuse("must be true or false");
    }
    return node.booleanValue();
  }

  public double number() {
    if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
      throw refuse("must be a number");
    }
    return node.doubleValue();
  }

  public Invalid refuse(String problem) {
    return new Invalid((place.isEmpty() ? "The body" : "'" + place + "'") + " " + problem + ".");
  }
}
