package org.plumbline.vision.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the answer in what a model wrote around it. */
final class ReplyText {
  private static final Pattern THINKING_STARTS = Pattern.compile("(?i)\\A\\s*<think(ing)?>");
  private static final Pattern THINKING_ENDS = Pattern.compile("(?i)</think(ing)?>");
  private static final Pattern OBJECT_STARTS = Pattern.compile("\\{\\s*(\"|//|/\\*|})");
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  private ReplyText() {}

  /** Some chat templates supply the opening tag themselves, so the closing one may stand alone. */
  static String withoutThinking(String reply) {
    Matcher end = THINKING_ENDS.matcher(reply);
    if (THINKING_STARTS.matcher(reply).find()) {
      return end.find() ? reply.substring(end.end()).strip() : "";
    }
    boolean isBareJson = reply.stripLeading().startsWith("{") && reply.strip().endsWith("}");
    return !isBareJson && end.find() ? reply.substring(end.end()).strip() : reply.strip();
  }

  /**
   * The last whole object, since a model that corrects itself does so further on. A broken object
   * ends the search: what is nested in it must not pass for the answer.
   */
  static Optional<JsonNode> object(String text) {
    char[] characters = text.toCharArray();
    Matcher start = OBJECT_STARTS.matcher(text);
    JsonNode last = null;
    int from = 0;
    while (start.find(from)) {
      try (JsonParser parser =
          LENIENT.createParser(characters, start.start(), characters.length - start.start())) {
        last = LENIENT.readTree(parser);
        from = start.start() + (int) parser.currentLocation().getCharOffset();
      } catch (IOException broken) {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(last);
  }
}
