package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Term;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.rules.Rules;

/**
 * Plans for goals with no model: weighted A* over the steps that the gate's own rules pass.
 *
 * <p>A state's successors come from means-ends analysis. The action that would meet a goal is put
 * to the gate, and if it is refused, so is the remedy that each rule names. A state gives up its
 * goals one at a time, so a search that makes progress asks about few of them.
 */
public final class GoalSearch {
  /** The ERTs of a plan, in order; or none, and why. */
  public record Result(List<JsonNode> steps, String failure) {}

  /** A weight on the estimate, and how many steps may be put to the gate with it. */
  private record Effort(double weight, int judgements) {}

  /** A short plan if one comes easily, and otherwise any plan. */
  private static final List<Effort> EFFORTS = List.of(new Effort(1.5, 800), new Effort(6, 6_000));

  private static final int LONGEST_CHAIN_OF_REMEDIES = 50;

  private final List<Relation> goals;
  private final String robot;
  private final Instant now;
  private final Rules rules;
  private final Effort effort;
  private final Queue<State> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(State::priority)
              .thenComparingInt(state -> state.estimate.steps())
              .thenComparingInt(state -> state.number));
  private final Map<Object, Integer> fewestSteps = new HashMap<>();
  private int states;
  private int judgements;
  private @Nullable String deadEnd;

  private GoalSearch(List<Relation> goals, String robot, Instant now, Rules rules, Effort effort) {
    this.goals = goals;
    this.robot = robot;
    this.now = now;
    this.rules = rules;
    this.effort = effort;
  }

  /** Changes nothing. Each step still has to pass the gate when its turn comes. */
  public static Result find(
      List<Relation> goals, String robot, Scene scene, Instant now, Rules rules) {
    String unmet =
        Goals.unmet(goals, robot, scene).stream()
            .map(Relation::toString)
            .collect(Collectors.joining(" and "));
    String why = "";
    for (Effort effort : EFFORTS) {
      GoalSearch search = new GoalSearch(goals, robot, now, rules, effort);
      Optional<State> end = search.from(scene);
      if (end.isPresent()) {
        return new Result(end.get().steps(), "");
      }
      why =
          search.deadEnd != null
              ? " " + search.deadEnd
              : search.open.isEmpty()
                  ? " The goals cannot all hold at once, or no skill leads there."
                  : " The search reached its limit.";
      if (search.open.isEmpty()) {
        break;
      }
    }
    return new Result(List.of(), "No steps were found that reach " + unmet + "." + why);
  }

  private Optional<State> from(Scene scene) {
    open.add(new State(null, null, scene, Map.of()));
    while (!open.isEmpty()
        && judgements < effort.judgements
        && !Thread.currentThread().isInterrupted()) {
      State state = open.remove();
      if (state.estimate.steps() == 0) {
        return Optional.of(state);
      }
      if (state.wishes.hasNext()) {
        state.pursue(state.wishes.next(), 0);
        open.add(state);
      }
    }
    return Optional.empty();
  }

  /** A world that some steps would lead to. */
  private final class State {
    final int number = states++;
    final @Nullable State parent;
    final Ways.@Nullable Way way;
    final int length;
    final Scene scene;
    final Estimate estimate;
    final Iterator<Relation> wishes;

    /** The last step on each thing. States that differ only in where on a table it went are one. */
    final Map<String, Object> changes;

    final Map<Ways.Way, Boolean> tried = new HashMap<>();

    State(
        @Nullable State parent, Ways.@Nullable Way way, Scene scene, Map<String, Object> changes) {
      this.parent = parent;
      this.way = way;
      this.length = parent == null ? 0 : parent.length + 1;
      this.scene = scene;
      this.changes = changes;
      this.estimate = new Estimate(goals, robot, scene);
      this.wishes = estimate.wishes().iterator();
    }

    double priority() {
      return length + effort.weight * estimate.steps();
    }

    /** Tries the ways to a goal until one leads somewhere. */
    boolean pursue(Relation goal, int depth) {
      return new Ways(robot, scene).to(goal).stream().anyMatch(each -> attempt(each, depth));
    }

    private boolean attempt(Ways.Way next, int depth) {
      Boolean known = tried.putIfAbsent(next, false);
      if (known != null || depth > LONGEST_CHAIN_OF_REMEDIES) {
        return Objects.equals(known, true);
      }
      judgements++;
      ErtGate.Judgement judgement = ErtGate.judge(next.ert(), robot, scene, now, rules);
      // A wait or a look is not planned. The task's rules add it if it is still needed by then.
      List<ErtGate.Objection> objections =
          judgement.objections().stream().filter(each -> !passesWithTime(each.remedy())).toList();
      Optional<ErtGate.Objection> lasting =
          objections.stream().filter(each -> each.remedy() == null).findFirst();
      boolean leadsOn = objections.isEmpty();
      if (leadsOn) {
        branch(next, judgement.command().orElseThrow());
      } else if (lasting.isPresent()) {
        deadEnd =
            deadEnd != null ? deadEnd : next.action() + " is refused: " + lasting.get().message();
      } else {
        for (ErtGate.Objection objection : objections) {
          leadsOn |= mend(requireNonNull(objection.remedy()), depth + 1);
        }
      }
      tried.put(next, leadsOn);
      return leadsOn;
    }

    private boolean mend(String remedy, int depth) {
      boolean isGoal =
          Term.parse(remedy)
              .flatMap(
                  term ->
                      Relation.Kind.named(term.name())
                          .filter(kind -> kind.arity() == term.args().size()))
              .isPresent();
      return isGoal
          ? pursue(Relation.parse(remedy), depth)
          : attempt(new Ways.Way(StepAction.parse(remedy), null), depth);
    }

    private void branch(Ways.Way next, Command command) {
      World after = ErtGate.assumeDone(command, scene.world());
      Map<String, Object> changed = new HashMap<>(changes);
      String target = command.target();
      if (command.skill().places()) {
        // A failed step leaves its load in doubt, and the scan after this one would end that.
        after = after.with(after.get(Track.class, command.handled()).withLife(Life.ACTIVE, 1));
      }
      if (next.action().subject() != null) {
        changed.put(next.action().subject(), next);
      } else if (command.skill() == Skill.LOOK && target != null) {
        after = after.with(Visit.of(target, after).asExplored());
        changed.put(target, next);
      } else if (command.skill() == Skill.OPERATE && target != null) {
        changed.put(target, after.lookUp(Joint.class, new Part.Of(target)));
      }
      Posture posture = Posture.of(robot, after);
      Object key =
          Arrays.asList(
              changed,
              Stance.of(robot, after),
              posture.dockedM(),
              posture.atHandleOf(),
              posture.gripsHandle());
      if (length + 1 < fewestSteps.getOrDefault(key, Integer.MAX_VALUE)) {
        fewestSteps.put(key, length + 1);
        open.add(new State(this, next, new Scene(after, scene.tolerances()), changed));
      }
    }

    List<JsonNode> steps() {
      Deque<JsonNode> steps = new ArrayDeque<>();
      for (State state = this; state.parent != null; state = state.parent) {
        Ways.Way step = requireNonNull(state.way);
        steps.addFirst(
            ErtGate.bare(step.action().toString())
                .put("causal_assumption", Objects.toString(step.outcome(), "")));
      }
      return List.copyOf(steps);
    }
  }

  private static boolean passesWithTime(@Nullable String remedy) {
    return remedy != null && (remedy.equals("Wait") || remedy.startsWith("Look("));
  }
}
