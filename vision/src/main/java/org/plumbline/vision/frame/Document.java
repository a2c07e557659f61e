package org.plumbline.vision.frame;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.input.YamlValue;
import org.plumbline.input.internal.HeapShare;
import org.plumbline.ontology.geometry.Pose;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** A value in a JSON or YAML file that another program wrote. Keys match in any letter case. */
public record Document(String file, String place, JsonNode node) {
  private static final int LIMIT_BYTES = 2 << 20;

  /** A token can take 200 bytes once it is parsed, and a character of YAML as many. */
  private static final int MOST_PARTS = (int) Math.min(LIMIT_BYTES, HeapShare.heapOver(2000));

  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxTokenCount(MOST_PARTS).build())
              .build());

  public static Document parse(Blob blob) {
    if (blob.bytes().length > LIMIT_BYTES) {
      throw blob.refuse("the file is over the limit of 2 MB. Check that it is the right one.");
    }
    String text = TextFile.decode(blob.bytes()).replace('\u00A0', ' ');
    try {
      boolean isJson = text.strip().matches("(?s)(\\[\\s*)?(\\{\\s*\"|\\[).*");
      return new Document(blob.name(), "", isJson ? MAPPER.readTree(text) : yaml(text));
    } catch (StreamConstraintsException | StackOverflowError e) {
      throw blob.refuse("this is too long or too deeply nested. Check that it is the right file.");
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw BadInput.at(
          blob.name(), line, "this is not valid JSON. Check the brackets, commas and quotes here.");
    } catch (MarkedYAMLException e) {
      throw BadInput.at(
          blob.name(),
          e.getProblemMark().getLine() + 1,
          "this is not valid YAML: " + e.getProblem() + ". Check the indentation and brackets.");
    } catch (YAMLException | IllegalArgumentException | ClassCastException e) {
      // SnakeYAML casts a value to whatever its tag says.
      throw blob.refuse(
          "this is neither JSON nor YAML, or is too long. Check that it is the right file.");
    }
  }

  /** The first document: {@code ros2 topic echo} writes one for each message. */
  private static JsonNode yaml(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(4);
    options.setCodePointLimit(MOST_PARTS);
    Iterator<Object> documents = new Yaml(new SafeConstructor(options)).loadAll(text).iterator();
    return documents.hasNext() ? MAPPER.valueToTree(documents.next()) : MissingNode.getInstance();
  }

  /** The value of the first of these keys that is there. */
  public Document get(String... keys) {
    for (String key : keys) {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        if (field.getKey().equalsIgnoreCase(key)) {
          return child(field.getKey(), field.getValue());
        }
      }
    }
    return child(keys[0], MissingNode.getInstance());
  }

  public boolean isGiven() {
    return !node.isMissingNode() && !node.isNull();
  }

  public <T> Optional<T> map(Function<Document, T> reader) {
    return isGiven() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  public List<Document> items() {
    if (!node.isArray()) {
      throw refuse("must be a list");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Document(file, place + "[" + i + "]", node.get(i)))
        .toList();
  }

  public String text() {
    if (!node.isValueNode() || node.isNull()) {
      throw refuse("must be a single value");
    }
    return node.asText().strip();
  }

  public double number() {
    try {
      double number = Double.parseDouble(text().replace(',', '.'));
      if (Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException notANumber) {
      // Refused below, as infinity is.
    }
    throw refuse("must be a number");
  }

  public double between(double least, double most) {
    double number = number();
    if (number < least || number > most) {
      throw refuse(
          "is "
              + text()
              + ", and must be from "
              + YamlValue.plain(least)
              + " to "
              + YamlValue.plain(most));
    }
    return number;
  }

  /** A list, the rows of a matrix one after another, or a ROS matrix's {@code data}. */
  public double[] numbers() {
    return (node.isObject() ? get("data") : this)
        .items().stream()
            .flatMap(item -> item.node.isArray() ? item.items().stream() : Stream.of(item))
            .mapToDouble(Document::number)
            .toArray();
  }

  public double[] numbers(int count) {
    double[] numbers = numbers();
    if (numbers.length != count) {
      throw refuse("must have " + count + " numbers, and has " + numbers.length);
    }
    return numbers;
  }

  /** A 4×4 matrix. */
  public Pose pose() {
    double[] flat = numbers(16);
    try {
      return Pose.fromRows(
          IntStream.range(0, 4)
              .mapToObj(row -> Arrays.copyOfRange(flat, 4 * row, 4 * row + 4))
              .toArray(double[][]::new));
    } catch (IllegalArgumentException e) {
      throw refuse("must be a rotation and a shift in metres, in rows, with 0 0 0 1 last");
    }
  }

  /** The problem reads on from the value's name, as in "must be a list". */
  public BadInput refuse(String problem) {
    String subject = place.isEmpty() ? "the file" : "'" + place + "'";
    return BadInput.in(
        file,
        subject + (isGiven() || place.isEmpty() ? " " + problem + "." : " is missing. Add it."));
  }

  private Document child(String key, JsonNode value) {
    return new Document(file, place.isEmpty() ? key : place + "." + key, value);
  }
}
