package org.plumbline.ontology.scene;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.plumbline.ontology.World;

/**
 * Words for a thing, such as "pallets" or red_gear: a label, after any of its attributes' values.
 */
public record Description(String words) {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** The entity with this id, or else all that fit the words and are not archived. */
  public List<Entity> in(World world) {
    return world
        .find(Entity.class, words)
        .map(List::of)
        .orElseGet(
            () -> {
              List<String> asked = split(words);
              return world.all(Entity.class).stream()
                  .filter(entity -> entity.id().equalsIgnoreCase(words) || fits(asked, entity))
                  .filter(entity -> world.get(Track.class, entity.id()).life() != Life.ARCHIVED)
                  .toList();
            });
  }

  private static boolean fits(List<String> asked, Entity entity) {
    List<String> label = split(entity.label());
    int start = asked.size() - label.size();
    return start >= 0
        && !label.isEmpty()
        && isFormOf(String.join(" ", asked.subList(start, asked.size())), String.join(" ", label))
        && split(String.join(" ", entity.attributeValues().values()))
            .containsAll(asked.subList(0, start));
  }

  /** The same, or its regular English plural. */
  private static boolean isFormOf(String asked, String label) {
    return asked.equals(label)
        || asked.equals(label + "s")
        || asked.equals(label + "es")
        || (label.endsWith("y") && asked.equals(label.substring(0, label.length() - 1) + "ies"));
  }

  private static List<String> split(String text) {
    return BETWEEN_WORDS
        .splitAsStream(text.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
