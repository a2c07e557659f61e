package org.plumbline.ontology.scene;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Each;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.geometry.Vector;

/**
 * What a thing in the cell is. Its {@link Track} says where.
 *
 * @param fixed it never moves, like a table
 * @param attributes each as {@code name=value}
 * @param function its operational role, such as container
 * @param shape the name of its model in a shape library
 */
public record Entity(
    String id,
    String label,
    boolean fixed,
    @Each("attribute") List<String> attributes,
    @Nullable String function,
    @Nullable String material,
    @Nullable Double weightKg,
    @Nullable Double graspWidthM,
    @Nullable String shape)
    implements Indexed {
  private record Labelled(String label) {}

  private static final double FURNITURE_M = 0.5;

  public Entity {
    attributes = Names.sorted(attributes);
  }

  /** The key of all entities with this label. */
  public static Object key(String label) {
    return new Labelled(label.toLowerCase(Locale.ROOT));
  }

  @Override
  public Set<Object> keys() {
    return Set.of(key(label));
  }

  public Entity withId(String id) {
    return new Entity(
        id, label, fixed, attributes, function, material, weightKg, graspWidthM, shape);
  }

  /** Whether, at this size, it is the kind of thing that others stand on or by, such as a bench. */
  public boolean isFurniture(Vector sizeM) {
    return fixed && Math.max(sizeM.x(), sizeM.y()) >= FURNITURE_M;
  }

  /** 0 for another label, 1 for the same, and {@code inConflict} if an attribute then disagrees. */
  public double likeness(Entity other, double inConflict) {
    if (!label.equalsIgnoreCase(other.label)) {
      return 0;
    }
    if (attributes.equals(other.attributes)) {
      return 1;
    }
    Map<String, String> theirs = other.attributeValues();
    return attributeValues().entrySet().stream()
            .allMatch(
                own ->
                    own.getValue()
                        .equalsIgnoreCase(theirs.getOrDefault(own.getKey(), own.getValue())))
        ? 1
        : inConflict;
  }

  /** This entity with what a new sighting adds. What is known stays. */
  public Entity enrichedBy(Entity seen) {
    Map<String, String> known = attributeValues();
    List<String> all =
        Stream.concat(
                attributes.stream(),
                seen.attributes.stream().filter(each -> !known.containsKey(each.split("=", 2)[0])))
            .toList();
    return new Entity(
        id,
        label,
        fixed,
        all,
        either(function, seen.function),
        either(material, seen.material),
        either(weightKg, seen.weightKg),
        either(graspWidthM, seen.graspWidthM),
        either(shape, seen.shape));
  }

  public Map<String, String> attributeValues() {
    Map<String, String> values = new TreeMap<>();
    attributes.stream()
        .map(each -> each.split("=", 2))
        .forEach(pair -> values.put(pair[0], pair[pair.length - 1]));
    return values;
  }

  private static <T> @Nullable T either(@Nullable T known, @Nullable T seen) {
    return known != null ? known : seen;
  }

  /** The start of an id for a thing with this label: readable, and only plain characters. */
  public static String idStem(String label) {
    String stem =
        label.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
    return stem.isEmpty() ? "thing" : stem.substring(0, Math.min(stem.length(), 24));
  }
}
