package org.plumbline.cell.internal.config;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.input.YamlValue;

/** A value in YAML or in JSON, so that objects are read one way from files and from requests. */
public interface InputValue {
  InputValue get(String key);

  /** This mapping, once it is known to have no other keys. */
  InputValue allowing(String... keys);

  Map<String, InputValue> entries();

  List<InputValue> items();

  boolean isGiven();

  /** Any single value, as text. */
  String text();

  double between(double least, double most);

  /** An error about this value; the problem reads on from its name, as in "must be a list". */
  RuntimeException refuse(String problem);

  default <T> Optional<T> map(Function<InputValue, T> reader) {
    return isGiven() ? Optional.of(reader.apply(this)) : Optional.empty();
  }

  static InputValue of(YamlValue value) {
    return new InYaml(value, "the file");
  }

  static InputValue of(JsonBody value) {
    return new InJson(value);
  }

  /** A value of a YAML file, with its key. */
  record InYaml(YamlValue value, String name) implements InputValue {
    @Override
    public InputValue get(String key) {
      return new InYaml(value.get(key), key);
    }

    @Override
    public InputValue allowing(String... keys) {
      value.allowing(keys);
      return this;
    }

    @Override
    public Map<String, InputValue> entries() {
      return value.entries().keySet().stream().collect(Collectors.toMap(key -> key, this::get));
    }

    @Override
    public List<InputValue> items() {
      return value.items().stream().<InputValue>map(item -> new InYaml(item, name)).toList();
    }

    @Override
    public boolean isGiven() {
      return value.isGiven();
    }

    @Override
    public String text() {
      return value.text();
    }

    @Override
    public double between(double least, double most) {
      return value.between(least, most);
    }

    @Override
    public RuntimeException refuse(String problem) {
      return value.refuse(name + " " + problem + ".");
    }
  }

  /** A value of a JSON document. */
  record InJson(JsonBody value) implements InputValue {
    @Override
    public InputValue get(String key) {
      return new InJson(value.get(key));
    }

    @Override
    public InputValue allowing(String... keys) {
      value.allowing(keys);
      return this;
    }

    @Override
    public Map<String, InputValue> entries() {
      if (isGiven() && !value.node().isObject()) {
        throw refuse("must be an object");
      }
      Map<String, InputValue> entries = new HashMap<>();
      value
          .node()
          .fieldNames()
          .forEachRemaining(key -> entries.putIfAbsent(key.toLowerCase(Locale.ROOT), get(key)));
      return entries;
    }

    @Override
    public List<InputValue> items() {
      return value.items().stream().map(InputValue::of).toList();
    }

    @Override
    public boolean isGiven() {
      return value.isGiven();
    }

    @Override
    public String text() {
      return value.node().isNumber() || value.node().isBoolean()
          ? value.node().asText()
          : value.text();
    }

    @Override
    public double between(double least, double most) {
      double number = value.number();
      if (number < least || number > most) {
        throw refuse("must be from " + YamlValue.plain(least) + " to " + YamlValue.plain(most));
      }
      return number;
    }

    @Override
    public RuntimeException refuse(String problem) {
      return value.refuse(problem);
    }
  }
}
