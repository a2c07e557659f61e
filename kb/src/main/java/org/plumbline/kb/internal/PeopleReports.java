package org.plumbline.kb.internal;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.plan.Notice;

/**
 * Keeps each source's report of where people are. One stands until its source or an operator
 * replaces it, since one source may see just the person that another has missed.
 */
public final class PeopleReports {
  /** The name of the operators' own report. No device can take it. */
  public static final String OPERATOR = "operator";

  private PeopleReports() {}

  public static String sourceOf(Occupancy space) {
    return requireNonNullElse(space.source(), OPERATOR);
  }

  /** The sources whose reports stand. */
  public static List<String> sources(World world) {
    return world.all(Occupancy.class).stream().map(PeopleReports::sourceOf).distinct().toList();
  }

  /** A device's word replaces its own report, unless that one is from a later look. */
  public static void fromDevice(
      String name, List<Outline> spaces, @Nullable Instant takenAt, Draft draft) {
    String source = name.equals(OPERATOR) ? "the device named operator" : name;
    boolean isOvertaken =
        takenAt != null
            && spacesOf(source, draft.world()).stream()
                .anyMatch(old -> requireNonNullElse(old.takenAt(), old.since()).isAfter(takenAt));
    if (isOvertaken) {
      return;
    }
    boolean hadPeople = replace(source, spaces, takenAt, draft);
    // A camera follows a person frame by frame, so only the coming and the going are news.
    if (hadPeople == spaces.isEmpty()) {
      note(
          source + (hadPeople ? " no longer reports a person" : " reports " + words(spaces)),
          draft);
    }
  }

  /**
   * An operator's word replaces any one report. With no source and no spaces, it clears them all.
   */
  public static void fromOperator(@Nullable String named, List<Outline> spaces, Draft draft) {
    List<String> sources =
        named == null && spaces.isEmpty()
            ? sources(draft.world())
            : List.of(requireNonNullElse(named, OPERATOR));
    for (String source : sources) {
      List<Outline> before = outlinesOf(source, draft.world());
      String whose = source.equals(OPERATOR) ? "" : ", as the report of " + source;
      replace(source, spaces, null, draft);
      if (!spaces.equals(before)) {
        note(
            spaces.isEmpty()
                ? "An operator cleared "
                    + (whose.isEmpty()
                        ? "the operators' report of a person"
                        : "the report of a person by " + source)
                : "An operator reports " + words(spaces) + whose,
            draft);
      }
    }
  }

  /** Adds to the operators' report, so that two of them do not undo each other's. */
  public static void add(List<Outline> spaces, Draft draft) {
    List<Outline> earlier = outlinesOf(OPERATOR, draft.world());
    if (!earlier.containsAll(spaces)) {
      fromOperator(
          OPERATOR, Stream.concat(spaces.stream(), earlier.stream()).distinct().toList(), draft);
    }
  }

  /**
   * Says whether the source had a report. A space that overlaps an earlier one is someone staying.
   */
  private static boolean replace(
      String source, List<Outline> spaces, @Nullable Instant takenAt, Draft draft) {
    List<Occupancy> earlier = spacesOf(source, draft.world());
    earlier.forEach(old -> draft.remove(Occupancy.class, old.id()));
    for (int i = 0; i < spaces.size(); i++) {
      Outline space = spaces.get(i);
      Instant since =
          earlier.stream()
              .filter(old -> old.outlineM().meets(space))
              .map(Occupancy::since)
              .min(Comparator.naturalOrder())
              .orElse(draft.now());
      String id = "space_" + (i + 1);
      draft.put(
          source.equals(OPERATOR)
              ? new Occupancy(id, space, since)
              : new Occupancy(source + "/" + id, space, since, source, takenAt));
    }
    return !earlier.isEmpty();
  }

  private static List<Outline> outlinesOf(String source, World world) {
    return spacesOf(source, world).stream().map(Occupancy::outlineM).toList();
  }

  private static List<Occupancy> spacesOf(String source, World world) {
    return world.all(Occupancy.class).stream().filter(it -> sourceOf(it).equals(source)).toList();
  }

  private static String words(List<Outline> spaces) {
    Outline first = spaces.get(0);
    return String.format(
        Locale.ROOT,
        "a person from (%.2f, %.2f) to (%.2f, %.2f) m%s",
        first.min().x(),
        first.min().y(),
        first.max().x(),
        first.max().y(),
        spaces.size() > 1 ? ", and " + (spaces.size() - 1) + " more" : "");
  }

  private static void note(String text, Draft draft) {
    draft.put(new Notice(draft.nextId("n"), text, null, null, draft.now()));
  }
}
