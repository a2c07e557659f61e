package org.plumbline.planning;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.Decision;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.Situation;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Stance;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Puts the running task to the rules in tasks.drl and recovery.drl. */
public final class Supervision {
  /**
   * The decision that counts.
   *
   * @param rule the rule behind it
   * @param setback the failed step that was waiting for one, if any
   * @param sought the things that are being looked for
   */
  public record Course(
      Decision decision, String rule, Optional<TaskStep> setback, List<String> sought) {}

  private Supervision() {}

  /** {@code objections} are the gate's to the step that was to be next, if it had any. */
  public static Course decide(
      RobotTask task, List<ErtGate.Objection> objections, Scene scene, Instant now, Rules rules) {
    List<Object> facts = new TaskSurvey(task, scene, now).facts;
    if (!objections.isEmpty()) {
      List<String> remedies =
          objections.stream()
              .map(each -> Objects.requireNonNullElse(each.remedy(), ""))
              .distinct()
              .toList();
      facts.add(
          new Situation.Refused(
              remedies.size() == 1 && !remedies.get(0).isEmpty() ? remedies.get(0) : null));
    }
    Conclusions found = rules.run(facts);
    Optional<Decision> first =
        found.all(Decision.class).stream().min(Comparator.comparing(Decision::kind));
    return new Course(
        first.orElse(
            Decision.to(
                Decision.Kind.GIVE_UP,
                "No rule says what to do next. Compare the site's tasks.drl with the built-in one.")),
        first.map(decision -> found.why(decision).rule()).orElse(""),
        TaskSurvey.setback(TaskStep.of(task.id(), scene.world())),
        sought(facts));
  }

  /** The way to the best of the places where the rules would look. */
  public static GoalSearch.Result search(RobotTask task, Scene scene, Instant now, Rules rules) {
    World world = scene.world();
    List<Object> facts = new TaskSurvey(task, scene, now).facts;
    Optional<Zone> here =
        Optional.ofNullable(Stance.of(task.robot(), world).inZone())
            .flatMap(zone -> world.find(Zone.class, zone));
    ToDoubleFunction<Situation.Lead> distanceM =
        lead ->
            Effects.zoneOf(Relation.parse(lead.goal()).first(), world)
                .flatMap(zone -> world.find(Zone.class, zone))
                .flatMap(zone -> here.map(zone::distanceTo))
                .orElse(0.0);
    List<Situation.Lead> leads =
        rules.run(facts).all(Situation.Lead.class).stream()
            .sorted(
                Comparator.comparingDouble(Situation.Lead::rank)
                    .thenComparingDouble(distanceM)
                    .thenComparing(Situation.Lead::goal))
            .toList();
    String obstacle = "";
    for (Situation.Lead lead : leads) {
      Relation goal = Relation.parse(lead.goal());
      boolean isLook = goal.kind() == Relation.Kind.EXPLORED;
      // A zone that was explored earlier is worth another look for what has gone missing since.
      Scene start =
          isLook
              ? new Scene(world.with(new Visit(goal.first(), 0, 0, false)), scene.tolerances())
              : scene;
      GoalSearch.Result way =
          GoalSearch.find(
              isLook ? List.of(goal) : List.of(goal, Relation.of(Relation.Kind.IDLE)),
              task.robot(),
              start,
              now,
              rules);
      if (!way.steps().isEmpty()) {
        return way;
      }
      obstacle = " " + way.failure();
    }
    List<String> sought = sought(facts);
    String outcome =
        sought.isEmpty()
            ? "The exploration cannot go on."
            : "The robot looked everywhere that it could, and did not find "
                + String.join(" or ", sought)
                + "."
                + (world.find(Track.class, sought.get(0)).isPresent()
                    ? ""
                    : " " + StepSurvey.suggest(sought.get(0), world));
    return new GoalSearch.Result(List.of(), outcome + obstacle);
  }

  private static List<String> sought(List<Object> facts) {
    return facts.stream()
        .filter(Situation.Sought.class::isInstance)
        .map(fact -> ((Situation.Sought) fact).thing())
        .toList();
  }

  /** The zone whose scan would show what came of a command. */
  public static Optional<String> zoneOf(Command command, World world) {
    return Effects.workZone(command, world)
        .or(() -> Optional.ofNullable(Stance.of(command.robot(), world).inZone()))
        .filter(zone -> world.find(Zone.class, zone).isPresent());
  }
}
