package org.plumbline.kb;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Attribution;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Person;
import org.plumbline.ontology.assembly.WallChange;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.rules.Rules;

/** Asks the rules who made each change to the wall, and records their answers. */
public final class Attributions {
  private Attributions() {}

  /** Returns whether a person made any of them. */
  public static boolean settle(Draft draft, Rules rules) {
    World world = draft.world();
    if (world.all(Change.class).isEmpty()) {
      return false;
    }
    List<Object> facts = new ArrayList<>(world.all(Change.class));
    facts.addAll(world.all(Claim.class));
    facts.addAll(world.all(ConstraintState.class));
    Map<Change, List<String>> doneBy = new HashMap<>();
    rules
        .run(facts)
        .all(Attribution.class)
        .forEach(answer -> doneBy.putIfAbsent(answer.change(), answer.robots()));
    for (Change change : world.all(Change.class)) {
      List<String> robots = doneBy.get(change);
      if (robots != null) {
        record(change, robots, draft);
      }
    }
    return doneBy.containsValue(List.of());
  }

  static Map<String, WallChange> latestByMember(World world) {
    return changes(world)
        .collect(
            Collectors.toMap(
                WallChange::member, change -> change, (a, b) -> b.at().isBefore(a.at()) ? a : b));
  }

  private static void record(Change change, List<String> robots, Draft draft) {
    List<String> failures =
        change.direction() == Direction.ADDED
            ? untoldFailures(change.member(), draft.world())
            : List.of();
    draft.remove(Change.class, change.id());
    if (robots.isEmpty()) {
      draft.put(Person.SOMEONE);
      draft.put(
          new HumanEvent(
              draft.nextId("h"),
              change.member(),
              change.direction(),
              Person.SOMEONE.id(),
              change.evidence(),
              failures,
              change.at()));
    } else {
      draft.remove(Claim.class, change.member());
      draft.put(
          new Installation(
              draft.nextId("i"),
              change.member(),
              robots,
              change.evidence(),
              failures,
              change.at()));
    }
  }

  /** The diagnoses on a member since it last came or went. */
  private static List<String> untoldFailures(String member, World world) {
    Instant since =
        Stream.<WallChange>concat(
                world.lookUp(Installation.class, member).stream(),
                world.lookUp(HumanEvent.class, member).stream())
            .map(WallChange::at)
            .max(Comparator.naturalOrder())
            .orElse(Instant.MIN);
    return Diagnosis.onMember(member, world).stream()
        .filter(diagnosis -> diagnosis.at().isAfter(since))
        .map(Diagnosis::id)
        .toList();
  }

  private static Stream<WallChange> changes(World world) {
    return Stream.concat(
        world.all(Installation.class).stream(), world.all(HumanEvent.class).stream());
  }
}
