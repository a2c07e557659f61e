package org.plumbline.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.ByHand;
import org.plumbline.ontology.plan.Coalition;
import org.plumbline.ontology.plan.Forbidden;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.team.Robot;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Reasoning;
import org.plumbline.rules.Rules;

/**
 * Asks the rules who may install each member, and records what they demand for the planner and the
 * gate.
 */
public final class Demands {
  private Demands() {}

  /**
   * Replaces every {@link Handling}.
   *
   * @throws BadInput when a rule names a member or a robot that the cell does not have
   */
  public static void record(Draft draft, Rules rules) {
    World world = draft.world();
    Conclusions found =
        rules.run(
            Stream.concat(world.all(Member.class).stream(), world.all(Robot.class).stream())
                .toList());
    Map<String, List<Object>> byMember = new TreeMap<>();
    BiConsumer<String, Object> note =
        (member, demand) ->
            byMember
                .computeIfAbsent(
                    known(Member.class, member, demand, found, world), id -> new ArrayList<>())
                .add(demand);
    found.all(Coalition.class).forEach(demand -> note.accept(demand.member(), demand));
    found.all(ByHand.class).forEach(demand -> note.accept(demand.member(), demand));
    for (Forbidden demand : found.all(Forbidden.class)) {
      known(Robot.class, demand.robot(), demand, found, world);
      note.accept(demand.member(), demand);
    }
    for (Handling old : world.all(Handling.class)) {
      if (!byMember.containsKey(old.id())) {
        draft.remove(Handling.class, old.id());
        draft.remove(Reason.class, Reason.Topic.HANDLING.of(old.id()));
      }
    }
    byMember.forEach(
        (member, demands) -> {
          draft.put(handling(member, demands));
          Reasoning.of(demands.stream().map(found::chain))
              .renew(Reason.Topic.HANDLING.of(member), rules, draft);
        });
  }

  private static Handling handling(String member, List<Object> demands) {
    int leastRobots = 1;
    List<String> forbidden = new ArrayList<>();
    String byHand = null;
    for (Object demand : demands) {
      if (demand instanceof Coalition coalition) {
        leastRobots = Math.max(leastRobots, coalition.leastRobots());
      } else if (demand instanceof Forbidden ban) {
        forbidden.add(ban.robot());
      } else if (demand instanceof ByHand hand && byHand == null) {
        byHand = Objects.requireNonNullElse(hand.reason(), "a rule says so");
      }
    }
    return new Handling(member, leastRobots, forbidden, byHand);
  }

  private static String known(
      Class<? extends Fact> type,
      @Nullable String id,
      Object demand,
      Conclusions found,
      World world) {
    if (id != null && world.find(type, id).isPresent()) {
      return id;
    }
    Reasoning.Link source = found.chain(demand).links().get(0);
    throw BadInput.at(
        source.file(),
        source.line(),
        "the rule \""
            + source.rule()
            + "\" concludes "
            + source.fact()
            + ", and the cell has no "
            + type.getSimpleName().toLowerCase(Locale.ROOT)
            + " '"
            + id
            + "'. "
            + Spelling.suggest(
                String.valueOf(id), world.all(type).stream().map(Fact::id).toList()));
  }
}
