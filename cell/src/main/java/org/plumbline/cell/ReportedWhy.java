package org.plumbline.cell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Reason;

/**
 * The answers of {@code why} that a report carries. A thing is asked about at each moment at which
 * it changed, and an answer that comes again is kept once.
 */
final class ReportedWhy {
  /** On a larger wall, scoring crews and following each member's turn would outlast the run. */
  static final int MOST_MEMBERS_IN_DETAIL = 100;

  private final Map<JsonNode, Integer> numbers = new LinkedHashMap<>();
  private final Map<Reason, List<Why.Answer>> crews = new HashMap<>();
  private final Map<String, ArrayNode> changes = new LinkedHashMap<>();
  private boolean inDetail;

  /** Asks about the members, robots and entities that this part of a view names. */
  void add(int frame, RunHistory.Moment moment, ObjectNode changed) {
    World world = moment.world();
    inDetail = world.all(Member.class).size() <= MOST_MEMBERS_IN_DETAIL;
    Set<String> subjects = new LinkedHashSet<>();
    Stream.of("members", "robots", "entities")
        .flatMap(kind -> changed.path(kind).propertyStream())
        .filter(field -> !field.getValue().isNull())
        .forEach(field -> subjects.add(field.getKey()));
    if (inDetail) {
      // Why a member waits changes with the others, though its own state does not.
      world.all(Belief.class).stream()
          .filter(
              belief ->
                  !belief.installed()
                      && (changed.has("members")
                          || world.find(Assignment.class, belief.id()).isPresent()))
          .forEach(belief -> subjects.add(belief.id()));
    }
    for (String id : subjects) {
      List<Why.Answer> answers = new ArrayList<>(Why.apartFromCrews(id, world, moment.at()));
      if (inDetail) {
        answers.addAll(crew(id, moment));
      }
      keep(id, frame, WhyJson.of(id, answers).path("answers"));
    }
  }

  ObjectNode json() {
    ObjectNode json = Json.object().put("why_in_detail", inDetail);
    json.set(
        "why",
        Json.array(
            changes.keySet(), id -> Json.object().put("id", id).set("changes", changes.get(id))));
    return json.set("answers", Json.array(numbers.keySet(), answer -> answer));
  }

  /** Each choice of a crew is scored once, in the first moment that has it. */
  private List<Why.Answer> crew(String member, RunHistory.Moment moment) {
    World world = moment.world();
    return world
        .find(Reason.class, Reason.Topic.CREW.of(member))
        .filter(
            choice ->
                world.find(Assignment.class, member).isPresent()
                    || world.find(Belief.class, member).filter(Belief::installed).isPresent())
        .map(
            choice ->
                crews.computeIfAbsent(
                    choice,
                    key ->
                        Why.about(
                            member,
                            Optional.of(Why.Topic.ROBOT),
                            world,
                            moment.at(),
                            at -> Optional.of(world))))
        .orElse(List.of());
  }

  private void keep(String id, int frame, JsonNode answers) {
    ArrayNode wanted = Json.object().arrayNode();
    answers.forEach(answer -> wanted.add(numbers.computeIfAbsent(answer, key -> numbers.size())));
    ArrayNode earlier = changes.computeIfAbsent(id, key -> wanted.arrayNode());
    if (!earlier.path(earlier.size() - 1).path("answers").equals(wanted)) {
      earlier.addObject().put("frame", frame).set("answers", wanted);
    }
  }
}
