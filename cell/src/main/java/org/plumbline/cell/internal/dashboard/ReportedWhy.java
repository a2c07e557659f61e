package org.plumbline.cell.internal.dashboard;

import static org.plumbline.cell.internal.json.Json.each;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.cell.internal.explain.Why;
import org.plumbline.cell.internal.explain.WhyJson;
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

  /** Each change names its answers by their places in {@code answers}. */
  record Index(boolean whyInDetail, List<Subject> why, Set<WhyJson.Answer> answers) {}

  record Subject(String id, List<Change> changes) {}

  record Change(int frame, List<Integer> answers) {}

  private final Map<WhyJson.Answer, Integer> numbers = new LinkedHashMap<>();
  private final Map<Reason, List<Why.Answer>> crews = new HashMap<>();
  private final Map<String, List<Change>> changes = new LinkedHashMap<>();
  private boolean inDetail;

  /** Asks about the members, robots and entities that this part of a view names. */
  void add(int frame, RunHistory.Moment moment, JsonNode changed) {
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
      keep(id, frame, WhyJson.of(id, answers).answers());
    }
  }

  Index index() {
    List<Subject> why = each(changes.entrySet(), it -> new Subject(it.getKey(), it.getValue()));
    return new Index(inDetail, why, numbers.keySet());
  }

  /** Each choice of a crew is scored once, in the first moment that has it. */
  private List<Why.Answer> crew(String member, RunHistory.Moment moment) {
    World world = moment.world();
    Reason choice = world.find(Reason.class, Reason.Topic.CREW.of(member)).orElse(null);
    boolean isIn = world.find(Belief.class, member).filter(Belief::installed).isPresent();
    if (choice == null || !(isIn || world.find(Assignment.class, member).isPresent())) {
      return List.of();
    }
    Optional<Why.Topic> topic = Optional.of(Why.Topic.ROBOT);
    return crews.computeIfAbsent(
        choice, key -> Why.about(member, topic, world, moment.at(), at -> Optional.of(world)));
  }

  private void keep(String id, int frame, List<WhyJson.Answer> answers) {
    List<Integer> wanted = each(answers, it -> numbers.computeIfAbsent(it, key -> numbers.size()));
    List<Change> earlier = changes.computeIfAbsent(id, key -> new ArrayList<>());
    if (earlier.isEmpty() || !earlier.get(earlier.size() - 1).answers().equals(wanted)) {
      earlier.add(new Change(frame, wanted));
    }
  }
}
