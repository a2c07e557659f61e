package org.plumbline.input;

import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Names;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in a YAML file that knows its line and its key, and so can word its own errors. */
public final class YamlValue {
  private static final int LIMIT_MB = 1;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");
  private static final Pattern THOUSANDS_OR_DECIMAL = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private final Path file;
  private final String key;
  private final @Nullable Node node;
  private final int line;

  private YamlValue(Path file, String key, @Nullable Node node, int parentLine) {
    this.file = file;
    this.key = key;
    this.node = node == null || node.getTag().equals(Tag.NULL) ? null : node;
    this.line = node == null ? parentLine : node.getStartMark().getLine() + 1;
  }

  public static YamlValue read(Path file) {
    return parse(file, TextFile.read(file, LIMIT_MB));
  }

  /** Reads a text that messages call by this file name. */
  public static YamlValue parse(Path file, String written) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    // Text pasted from a page or a document is indented with no-break spaces.
    String text = written.replace('\u00A0', ' ');
    try {
      return new YamlValue(file, "the file", new Yaml(options).compose(new StringReader(text)), 1);
    } catch (MarkedYAMLException e) {
      throw BadInput.at(
          file,
          e.getProblemMark().getLine() + 1,
          "this is not valid YAML: "
              + e.getProblem()
              + ". Check the indentation, brackets and quotes here.");
    } catch (YAMLException e) {
      throw BadInput.in(
          file,
          "this is not a YAML file: "
              + e.getMessage()
              + ". Check the path, and save it as plain text.");
    }
  }

  /** A file that says nothing. */
  public static YamlValue empty(Path file) {
    return new YamlValue(file, "the file", null, 1);
  }

  public boolean isGiven() {
    return node != null;
  }

  /** This mapping, once it is known to have no other keys. */
  public YamlValue allowing(String... known) {
    for (NodeTuple entry : tuples()) {
      YamlValue name = new YamlValue(file, "a key", entry.getKeyNode(), line);
      if (!List.of(known).contains(name.word())) {
        String remedy =
            name.word().matches("\\d+")
                ? "Inside braces, write a decimal point, not a comma."
                : Spelling.suggest(name.word(), List.of(known));
        throw name.refuse("unknown key '" + name.text() + "'. " + remedy);
      }
    }
    return this;
  }

  /** The entries of this mapping, with the keys in lower case. */
  public Map<String, YamlValue> entries() {
    Map<String, YamlValue> entries = new LinkedHashMap<>();
    for (NodeTuple entry : tuples()) {
      YamlValue name = new YamlValue(file, "a key", entry.getKeyNode(), line);
      if (entries.put(
              name.word(), new YamlValue(file, name.word(), entry.getValueNode(), name.line))
          != null) {
        throw name.refuse("the key '" + name.text() + "' is given twice. Keep one.");
      }
    }
    return entries;
  }

  public YamlValue get(String key) {
    return entries().getOrDefault(key, new YamlValue(file, key, null, line));
  }

  public <T> Optional<T> map(Function<YamlValue, T> reader) {
    return isGiven() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  public List<YamlValue> items() {
    if (node == null) {
      return List.of();
    }
    if (node instanceof SequenceNode list) {
      return list.getValue().stream()
          .map(item -> new YamlValue(file, "each entry of " + key, item, line))
          .toList();
    }
    throw refuse(key + " must be a list. Start each entry with '- ', or write [a, b].");
  }

  public String text() {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
      return scalar.getValue().strip();
    }
    throw refuse(key + (node == null ? " is missing. Add it." : " must be a single value."));
  }

  /** The text in lower case, for names that are the product's rather than the user's. */
  public String word() {
    return text().toLowerCase(Locale.ROOT);
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    List<String> names = Arrays.stream(type.getEnumConstants()).map(Names::of).toList();
    return type.getEnumConstants()[names.indexOf(oneOf(names))];
  }

  /** True or false, which may be written yes or no. */
  public boolean flag() {
    return oneOf(List.of("true", "false", "yes", "no")).matches("true|yes");
  }

  public String oneOf(Collection<String> names) {
    if (!names.contains(word())) {
      throw refuse(
          key + " cannot be '" + text() + "'. It is one of " + String.join(", ", names) + ".");
    }
    return word();
  }

  public double between(double least, double most) {
    String text = text();
    if (THOUSANDS_OR_DECIMAL.matcher(text).matches()) {
      throw refuse(
          key
              + " is '"
              + text
              + "', which could be read in two ways. Use a decimal point, and no thousands separator.");
    }
    double number =
        NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    if (!(number >= least && number <= most)) {
      throw refuse(
          key
              + " is '"
              + text
              + "'. Give a number from "
              + plain(least)
              + " to "
              + plain(most)
              + ", with no unit.");
    }
    return number;
  }

  public int count(int least, int most) {
    double number = between(least, most);
    if (number != Math.rint(number)) {
      throw refuse(key + " is '" + text() + "'. Give a whole number.");
    }
    return (int) number;
  }

  /** A path, relative to the file. Backslashes count as separators, as Windows users write them. */
  public Path path() {
    try {
      return file.resolveSibling(text().replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw refuse(key + " is not a path: " + e.getReason() + ".");
    }
  }

  /** The file and the line, as a message gives them. */
  public String place() {
    return file + ":" + line;
  }

  public BadInput refuse(String problem) {
    return BadInput.at(file, line, problem);
  }

  private List<NodeTuple> tuples() {
    if (node == null) {
      return List.of();
    }
    if (node instanceof MappingNode mapping) {
      return mapping.getValue();
    }
    throw refuse(key + " must be a set of 'key: value' lines.");
  }

  public static String plain(double number) {
    return java.math.BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  /** Whether this is the empty text, as '' writes it. */
  public boolean isBlank() {
    return node instanceof ScalarNode scalar && scalar.getValue().isBlank();
  }

  /** The keys of this mapping, as they were written. */
  public List<YamlValue> keys() {
    return tuples().stream()
        .map(entry -> new YamlValue(file, "a key", entry.getKeyNode(), line))
        .toList();
  }

  public int line() {
    return line;
  }
}
