package org.plumbline.tests;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.zip.CRC32;

/** Seeded ways to spoil a valid body. */
record Mutations(SplittableRandom random) {
  private static final List<String> JSON_VALUES =
      List.of(
          "null",
          "true",
          "0",
          "-1",
          "1e-320",
          "1e9",
          "-1e308",
          "1e308",
          "1e999",
          "2147483648",
          "99999999999999999999999",
          "\"\"",
          "\" \"",
          "\"NaN\"",
          "\"\\u0000\"",
          "\"\\ud800\"",
          "\"\\uffff\"",
          "\"%s$1\\\\\"",
          "\"<a> .\\n\"",
          "\"On(a\"",
          "\"a\"",
          "\"A\"",
          "\"stud_1\"",
          "\"left\"",
          "[]",
          "{}",
          "[null]",
          "[[]]",
          "[0, 0, 0]",
          "[1e300, -1e300, 1e300]",
          "[1e300, 1e300]",
          "{\"\": null}");
  private static final List<String> WORDS =
      List.of(
          "{",
          "}",
          "(",
          ")",
          "[",
          "'",
          "\"",
          "\\u",
          "%",
          "&",
          "*",
          "/",
          "?x",
          "a",
          "1e999",
          "-1",
          "99999999999999999999",
          "<>",
          "<%>",
          "_:b",
          "@en",
          "^^xsd:int",
          "UNDEF",
          "DISTINCT",
          "COUNT(*)",
          "OPTIONAL",
          "NOT EXISTS {}",
          "GRAPH ?g",
          "&a [*a]",
          "!!binary",
          ": ",
          "\n- ");

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Blind to what they mean. */
  byte[] bytes(byte[] valid) {
    int at = random.nextInt(valid.length);
    byte[] spoilt = valid.clone();
    switch (random.nextInt(5)) {
      case 0 -> spoilt = Arrays.copyOf(valid, at);
      case 1 -> spoilt = new String(valid, UTF_8).getBytes(UTF_16LE);
      case 2 -> System.arraycopy(valid, at, spoilt, random.nextInt(at + 1), valid.length - at);
      default -> random.ints(3, 0, valid.length).forEach(flipIn(spoilt));
    }
    return spoilt;
  }

  /** Drops a word, adds one, or repeats a few very many times. */
  byte[] words(String valid) {
    List<String> words = new ArrayList<>(List.of(valid.split(" ", -1)));
    int at = random.nextInt(words.size());
    switch (random.nextInt(4)) {
      case 0 -> words.remove(at);
      case 1 -> words.add(at, oneOf(WORDS));
      case 2 -> words.set(at, oneOf(random.nextBoolean() ? WORDS : words));
      default -> {
        int end = Math.min(words.size(), at + 1 + random.nextInt(6));
        words.add(at, many(String.join(" ", words.subList(at, end)) + " "));
      }
    }
    return String.join(" ", words).getBytes(UTF_8);
  }

  /** Still JSON, so that it gets past the parser. {@code fields} are names that it may add. */
  byte[] json(JsonNode valid, List<String> fields) {
    JsonNode copy = valid.deepCopy();
    List<Consumer<JsonNode>> places = new ArrayList<>();
    List<JsonNode> values = new ArrayList<>();
    collect(copy, fields, places, values);
    String other = oneOf(values).toString();
    String value =
        switch (random.nextInt(10)) {
          case 0 -> other;
          case 1 -> "[" + many(other + ",") + other + "]";
          case 2 -> '"' + many(oneOf(List.of("a", "(", "Not(", "é ", "a,"))) + '"';
          case 3 -> many(oneOf(List.of("[", "{\"a\":", "9")));
          default -> oneOf(JSON_VALUES);
        };
    oneOf(places).accept(JsonNodeFactory.instance.rawValueNode(new RawValue(value)));
    return copy.toString().getBytes(UTF_8);
  }

  /** Changes a PNG's header or its pixels, and mends the checksum that would give that away. */
  byte[] png(byte[] valid) {
    ByteBuffer png = ByteBuffer.wrap(valid.clone());
    int chunk = random.nextBoolean() ? 8 : 33;
    int length = png.getInt(chunk);
    if (chunk == 8 && random.nextBoolean()) {
      List<Integer> sides = List.of(0, 1, -1, 1500, 4096, 65_536, Integer.MAX_VALUE);
      png.putInt(16, oneOf(sides)).putInt(20, oneOf(sides));
    } else {
      flipIn(png.array()).accept(chunk + 8 + random.nextInt(length));
    }
    CRC32 sum = new CRC32();
    sum.update(png.array(), chunk + 4, length + 4);
    return png.putInt(chunk + 8 + length, (int) sum.getValue()).array();
  }

  /** From a few times up to about the limit of a body. */
  private String many(String piece) {
    return piece.repeat(1 + oneOf(List.of(100, 3000, 30_000, 300_000, 2_000_000)) / piece.length());
  }

  private IntConsumer flipIn(byte[] bytes) {
    return at -> bytes[at] ^= (byte) (1 << random.nextInt(8));
  }

  private void collect(
      JsonNode node, List<String> fields, List<Consumer<JsonNode>> places, List<JsonNode> values) {
    values.add(node);
    if (node instanceof ObjectNode object) {
      object.fieldNames().forEachRemaining(name -> places.add(value -> object.set(name, value)));
      places.add(value -> object.set(oneOf(fields), value));
    } else if (node instanceof ArrayNode list) {
      places.add(value -> list.set(random.nextInt(list.size()), value));
    }
    node.forEach(child -> collect(child, fields, places, values));
  }
}
