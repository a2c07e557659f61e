package org.plumbline.vision.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An HTTP error from a provider, read for what can be done about it. */
record Complaint(Wire.Response response) {
  private static final Pattern SECONDS = Pattern.compile("\\d{1,9}(\\.\\d{1,9})?");

  /** OpenAI sends 429 for an empty account too, which no wait will mend. */
  boolean mayPass() {
    int status = response.status();
    return status == 0
        || status == 408
        || (status == 429 && !mentions("insufficient_quota"))
        || (status >= 500 && status != 501 && !isAboutLength());
  }

  boolean isAboutTemperature() {
    return isInvalid() && mentions("temperature");
  }

  boolean isAboutTokenField() {
    return isInvalid()
        && mentions("max_(completion_)?tokens")
        && mentions("unsupported|not supported|unrecognized|unknown|extra");
  }

  boolean isAboutSchema() {
    return isInvalid()
        && mentions("schema|response_?format|output_(config|format)|structured|\\.format\\b");
  }

  boolean isAboutImageSize() {
    return response.status() == 413
        || (isInvalid() && mentions("image") && mentions("exceed|too (large|big)"));
  }

  /** llama.cpp says so with a 500, and OpenRouter with a 404. */
  boolean isAboutTakingNoImages() {
    return mentions(
        "not (a )?multi-?modal|at most 0 image|supports? image|required for image input"
            + "|image input is not supported|image_url is only supported|unsupported content part");
  }

  /** OpenAI and Azure block some prompts before any model sees them. */
  boolean isAboutPolicy() {
    return isInvalid()
        && Set.of("content_policy_violation", "content_filter", "invalid_prompt")
            .contains(response.json().at("/error/code").asText(""));
  }

  boolean isAboutLength() {
    return mentions("context[ _](length|window|size)|prompt is too long|input token count");
  }

  /** Gemini answers a wrong key with 400. */
  boolean isAboutKey() {
    return response.status() == 401 || response.status() == 403 || mentions("API_KEY_INVALID");
  }

  /** {@code Retry-After} in seconds or as a date, or the delay that Gemini puts in the body. */
  Optional<Duration> askedWait() {
    String asked =
        response
            .headers()
            .firstValue("Retry-After")
            .orElseGet(() -> response.json().findPath("retryDelay").asText("").replace("s", ""))
            .strip();
    if (SECONDS.matcher(asked).matches()) {
      return Optional.of(Duration.ofMillis((long) Math.ceil(Double.parseDouble(asked) * 1000)));
    }
    try {
      Duration left =
          Duration.between(
              Instant.now(), ZonedDateTime.parse(asked, DateTimeFormatter.RFC_1123_DATE_TIME));
      return Optional.of(left.isNegative() ? Duration.ZERO : left);
    } catch (DateTimeParseException notADate) {
      return Optional.empty();
    }
  }

  /** The server's own words. */
  String said() {
    JsonNode json = response.json();
    String words =
        Stream.of("/error/message", "/error", "/message", "/detail")
            .map(json::at)
            .filter(JsonNode::isTextual)
            .map(JsonNode::asText)
            .findFirst()
            .orElse(response.body());
    return response.status() == 0 ? words : "HTTP " + response.status() + ", " + words;
  }

  private boolean isInvalid() {
    return response.status() == 400 || response.status() == 422;
  }

  private boolean mentions(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(response.body()).find();
  }
}
