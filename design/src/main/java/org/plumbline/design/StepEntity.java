package org.plumbline.design;

import java.util.List;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;

/** An instance in an IFC file. Its attributes are numbered from 0, as the schema lists them. */
record StepEntity(StepFile file, long id, String type, int offset, List<StepValue> attributes) {
  private static final double LARGEST_NUMBER = 1e15;

  boolean is(String wanted) {
    return type.equals(wanted);
  }

  boolean has(int index) {
    return index < attributes.size() && !(attributes.get(index) instanceof StepValue.Unset);
  }

  /** The text, or an empty one where there is none. */
  String text(int index) {
    return has(index) && attributes.get(index) instanceof StepValue.Text text ? text.value() : "";
  }

  double number(int index) {
    return number(at(index));
  }

  double number(int index, double absent) {
    return has(index) ? number(index) : absent;
  }

  StepEntity entity(int index) {
    return entity(at(index));
  }

  List<StepEntity> entities(int index) {
    return items(at(index)).stream().map(this::entity).toList();
  }

  List<Double> numbers(int index) {
    return numbers(at(index));
  }

  /** A list of lists of numbers. */
  List<List<Double>> rows(int index) {
    return items(at(index)).stream().map(this::numbers).toList();
  }

  /** Every instance that it refers to. */
  List<StepEntity> children() {
    return attributes.stream()
        .flatMap(
            value ->
                value instanceof StepValue.Items list ? list.values().stream() : Stream.of(value))
        .filter(StepValue.Reference.class::isInstance)
        .map(this::entity)
        .toList();
  }

  BadInput refuse(String problem) {
    return file.refuse(offset, "#" + id + " " + type + " " + problem + ". Export the model again.");
  }

  private StepValue at(int index) {
    if (!has(index)) {
      throw refuse("lacks its attribute " + (index + 1));
    }
    return attributes.get(index);
  }

  private List<Double> numbers(StepValue value) {
    return items(value).stream().map(this::number).toList();
  }

  private double number(StepValue value) {
    if (value instanceof StepValue.Real real && Math.abs(real.value()) < LARGEST_NUMBER) {
      return real.value();
    }
    throw refuse("has something else where a number belongs");
  }

  private StepEntity entity(StepValue value) {
    if (value instanceof StepValue.Reference reference) {
      return file.get(reference.id(), offset);
    }
    throw refuse("has something else where a reference belongs");
  }

  private List<StepValue> items(StepValue value) {
    if (value instanceof StepValue.Items items) {
      return items.values();
    }
    throw refuse("has something else where a list belongs");
  }
}
