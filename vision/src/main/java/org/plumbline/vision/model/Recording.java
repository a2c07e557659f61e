package org.plumbline.vision.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** A file of exchanges, one JSON object a line, which can answer in a model's place. */
final class Recording implements Source {
  private static final int LIMIT_MB = 200;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final Path file;
  private final Map<Exchange.Shown, Queue<Exchange>> unplayed = new HashMap<>();

  Recording(Path file) {
    this.file = file;
    String[] lines = TextFile.read(file, LIMIT_MB).split("\n", -1);
    for (int index = 0; index < lines.length; index++) {
      if (!lines[index].isBlank()) {
        Exchange exchange = parse(lines[index], index + 1);
        unplayed.computeIfAbsent(exchange.shown(), any -> new ArrayDeque<>()).add(exchange);
      }
    }
  }

  static synchronized void append(Path file, Exchange exchange) {
    try {
      append(file, JSON.writeValueAsString(exchange) + "\n");
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  static void append(Path file, String text) {
    try {
      Files.write(
          file,
          text.getBytes(java.nio.charset.StandardCharsets.UTF_8),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw BadInput.cannot("write", file, e);
    }
  }

  /** Equal requests get their replies in the order recorded. */
  @Override
  public synchronized String reply(ModelRequest request, Cost cost) {
    cost.admit();
    Queue<Exchange> replies = unplayed.get(Exchange.Shown.in(request));
    Exchange next = replies == null ? null : replies.poll();
    if (next == null) {
      throw new ModelFailure(
          ModelFailure.Kind.NOT_RECORDED,
          file
              + " has no reply to this '"
              + request.purpose()
              + "' request. Replay with the same cell, instruction, seed and prompts.");
    }
    cost.add(next.usage().plus(new Usage(-1, 0, 0, 0)));
    if (next.failure() != null) {
      throw new ModelFailure(next.failure(), String.valueOf(next.message()));
    }
    return String.valueOf(next.reply());
  }

  private Exchange parse(String line, int number) {
    try {
      Exchange exchange = JSON.readValue(line, Exchange.class);
      if (exchange != null
          && exchange.usage() != null
          && (exchange.reply() != null || exchange.failure() != null)) {
        return exchange;
      }
    } catch (JsonProcessingException e) {
      // Refused below, together with JSON of another shape.
    }
    throw BadInput.at(
        file, number, "this is not a recorded exchange. Remove the line, or record again.");
  }
}
