package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.Rules;

/**
 * A model's reading of an instruction: what must hold at the end, and a DAG of subtasks.
 *
 * @param unseen the names that the model says are of things still to be found
 */
public record TaskPlan(List<String> goals, List<Subtask> subtasks, Set<String> unseen) {
  private static final int MOST = 100;
  private static final int LONGEST_TEXT = 200;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.: -]{0,63}");

  /**
   * Reads a plan, and numbers its subtasks.
   *
   * @throws BadInput when it is not of the form that was asked for
   */
  public static TaskPlan read(JsonNode json) {
    Map<String, Subtask> subtasks = new LinkedHashMap<>();
    if (!json.path("subtasks").isArray() || json.path("subtasks").size() > MOST) {
      throw new BadInput("The reply needs \"subtasks\": a list of " + MOST + " at most.");
    }
    for (JsonNode entry : json.path("subtasks")) {
      List<String> after = entry.path("after").valueStream().map(JsonNode::asText).toList();
      String id = entry.path("id").asText();
      // Naming only earlier subtasks rules out a cycle.
      if (subtasks.containsKey(id) || !subtasks.keySet().containsAll(after)) {
        throw new BadInput(
            "Each subtask needs an id of its own, and may come after earlier subtasks only.");
      }
      int number = subtasks.size() + 1;
      String text =
          entry
              .path("text")
              .asText("")
              .codePoints()
              .limit(LONGEST_TEXT)
              .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
              .toString();
      subtasks.put(
          id,
          new Subtask(
              "s" + number,
              number,
              text.isBlank() ? null : text,
              relations(entry.path("goals"), "Each subtask's goals"),
              after.stream().map(earlier -> requireNonNull(subtasks.get(earlier)).id()).toList(),
              Subtask.Progress.WAITING));
    }
    return new TaskPlan(
        relations(json.path("goals"), "goals"),
        List.copyOf(subtasks.values()),
        json.path("unseen").valueStream().map(JsonNode::asText).collect(Collectors.toSet()));
  }

  /** What the gate's rules find wrong with its names. */
  public List<String> violations(String robot, World world, Rules rules) {
    Set<Object> facts = new LinkedHashSet<>(List.of(new Step(robot, Skill.LOOK, null, null)));
    List<String> all =
        Stream.concat(
                goals.stream(), subtasks.stream().flatMap(subtask -> subtask.goals().stream()))
            .toList();
    for (Relation goal : Goals.bound(all, robot, world).stream().map(Relation::parse).toList()) {
      Goals.things(goal, robot)
          .filter(name -> !unseen.contains(name))
          .forEach(name -> facts.add(StepSurvey.meaningOf(name, true, false, world)));
      IntStream.range(0, goal.args().size())
          .filter(goal::namesZoneAt)
          .forEach(
              index -> facts.add(StepSurvey.meaningOf(goal.args().get(index), false, true, world)));
    }
    return rules.run(facts).all(Violation.class).stream().map(Violation::message).toList();
  }

  private static List<String> relations(JsonNode list, String what) {
    if (!list.isArray()
        || list.isEmpty()
        || list.size() > MOST
        || !list.valueStream().allMatch(JsonNode::isTextual)) {
      throw new BadInput(
          what
              + " must be a list of 1 to "
              + MOST
              + " relations, each a string such as \"On(a, b)\".");
    }
    return list.valueStream().map(each -> goal(each.asText()).toString()).toList();
  }

  /**
   * Reads one goal.
   *
   * @throws BadInput when it is no relation between names
   */
  public static Relation goal(String text) {
    Relation goal = Relation.parse(text);
    if (!goal.args().stream().allMatch(name -> NAME.matcher(name).matches())) {
      throw new BadInput(
          "A name in a goal has up to 64 letters, digits, spaces, '_', '.', ':' and '-'.");
    }
    if (goal.args().size() == 2 && goal.first().equals(goal.second())) {
      throw new BadInput(goal + " relates a thing to itself. Name another.");
    }
    return goal;
  }
}
