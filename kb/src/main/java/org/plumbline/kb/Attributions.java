package org.plumbline.kb;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Attribution;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.team.ConstraintState;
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
      if (robots == null) {
        continue;
      }
      draft.remove(Change.class, change.id());
      if (robots.isEmpty()) {
        draft.put(
            new HumanEvent(
                draft.nextId("h"),
                change.member(),
                change.direction(),
                change.evidence(),
                change.at()));
      } else {
        draft.remove(Claim.class, change.member());
        draft.put(
            new Installation(
                draft.nextId("i"), change.member(), robots, change.evidence(), change.at()));
      }
    }
    return doneBy.containsValue(List.of());
  }
}
