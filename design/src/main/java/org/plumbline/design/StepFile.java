package org.plumbline.design;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plumbline.input.BadInput;

/** The instances of an ISO 10303-21 file. Each one's attributes are parsed when it is asked for. */
final class StepFile {
  private record Place(String type, int offset) {}

  private static final Pattern INSTANCE = Pattern.compile("#(\\d{1,15})\\s*+=\\s*+(\\w*+)\\s*+");
  private static final String END = "END-ISO-10303-21";

  private final Path file;
  private final String text;
  private final Effort effort;
  private final Map<Long, Place> places = new LinkedHashMap<>();

  StepFile(Path file, String text, Effort effort) {
    this.file = file;
    this.text = text;
    this.effort = effort;
    Map<String, String> types = new HashMap<>();
    Matcher instance = INSTANCE.matcher(text);
    StepScanner scanner = new StepScanner(this, text, 0);
    while (!text.regionMatches(true, scanner.nextToken(), END, 0, END.length())) {
      if (instance.region(scanner.nextToken(), text.length()).lookingAt()) {
        String type =
            types.computeIfAbsent(instance.group(2), name -> name.toUpperCase(Locale.ROOT));
        if (places.put(Long.valueOf(instance.group(1)), new Place(type, instance.end())) != null) {
          throw refuse(
              instance.start(),
              "#" + instance.group(1) + " is defined twice. Export the model again.");
        }
        scanner = new StepScanner(this, text, instance.end());
      }
      scanner.skipStatement();
    }
  }

  /** The instances whose types pass the test, in the file's order. */
  List<StepEntity> all(Predicate<String> type) {
    return places.entrySet().stream()
        .filter(entry -> type.test(entry.getValue().type()))
        .map(entry -> get(entry.getKey(), 0))
        .toList();
  }

  /** The instance with this id, which the one at the offset refers to. */
  StepEntity get(long id, int from) {
    Place place = places.get(id);
    if (place == null) {
      throw refuse(
          from, "this refers to #" + id + ", which is not in the file. Export the model again.");
    }
    StepScanner scanner = new StepScanner(this, text, place.offset());
    List<StepValue> attributes = scanner.list(0);
    effort.spend(20 + 2L * (scanner.nextToken() - place.offset()));
    return new StepEntity(this, id, place.type(), place.offset(), attributes);
  }

  BadInput refuse(int offset, String problem) {
    return BadInput.at(
        file,
        1 + (int) text.chars().limit(offset).filter(character -> character == '\n').count(),
        problem);
  }
}
