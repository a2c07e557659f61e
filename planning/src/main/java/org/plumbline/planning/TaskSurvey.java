package org.plumbline.planning;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Description;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Glimpse;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Life;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.task.Need;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.Situation;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Withdrawal;

/** Measures how the running task stands, as the facts of {@link Situation}. */
final class TaskSurvey {
  private static final int MOST_CANDIDATES_NAMED = 8;

  final List<Object> facts = new ArrayList<>();

  private final RobotTask task;
  private final Scene scene;
  private final World world;
  private final Stance stance;
  private final List<TaskStep> steps;
  private final Set<String> watched = new LinkedHashSet<>();

  TaskSurvey(RobotTask task, Scene scene, Instant now) {
    this.task = task;
    this.scene = scene;
    this.world = scene.world();
    this.stance = Stance.of(task.robot(), world);
    this.steps = TaskStep.of(task.id(), world);
    Subtask subtask = Goals.current(task, world);
    List<Relation> goals = Goals.of(subtask);
    facts.add(
        new Situation(
            task.robot(),
            task.instruction() != null,
            !task.goals().isEmpty(),
            Goals.areMet(task, scene),
            steps.size(),
            (int)
                steps.stream()
                    .filter(step -> step.need() == Need.WORK && subtask.id().equals(step.subtask()))
                    .count(),
            goals.size(),
            looksInARow(),
            world.all(Rebuff.class).size(),
            world.all(PlannedStep.class).stream().findFirst().map(PlannedStep::need).orElse(null)));
    facts.add(Job.in(world));
    facts.add(world.get(ConstraintState.class, task.robot()));
    world.find(Withdrawal.class, task.robot()).ifPresent(facts::add);
    world.all(Rebuff.class).stream().reduce((earlier, later) -> later).ifPresent(facts::add);
    Optional<Situation.LastStep> last = lastStep(now);
    last.ifPresent(facts::add);
    last.map(Situation.LastStep::zone).ifPresent(this::measureGlimpses);
    setback(steps).ifPresent(this::measureSetback);
    Set<String> named =
        goals.stream()
            .flatMap(goal -> Goals.things(goal, task.robot()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    watched.addAll(named);
    watched.forEach(this::measureDoubt);
    measureSearch(
        named,
        goals,
        last.filter(Situation.LastStep::scanned).map(Situation.LastStep::zone).orElse(null));
  }

  /** The first failure that no rule has dealt with. */
  static Optional<TaskStep> setback(List<TaskStep> steps) {
    return steps.stream()
        .filter(step -> step.outcome() == TaskStep.Outcome.FAILED && step.recoveryRule() == null)
        .findFirst();
  }

  private int looksInARow() {
    int count = 0;
    for (int index = steps.size() - 1;
        index >= 0 && steps.get(index).action().equals(steps.get(steps.size() - 1).action());
        index--) {
      count++;
    }
    return count > 0 && StepAction.parse(steps.get(steps.size() - 1).action()).skill() == Skill.LOOK
        ? count
        : 0;
  }

  /** A step from before the task counts if no scan has settled it. */
  private Optional<Situation.LastStep> lastStep(Instant now) {
    Optional<Command> unsettled =
        Optional.ofNullable(stance.awaitingScanFor()).map(id -> world.get(Command.class, id));
    String here =
        stance.inZone() != null
            ? stance.inZone()
            : unsettled.flatMap(command -> Effects.workZone(command, world)).orElse(null);
    if (steps.isEmpty()) {
      return unsettled.map(
          command ->
              new Situation.LastStep(
                  command.skill(), here, secondsSince(command.at(), now), false, true));
    }
    TaskStep step = steps.get(steps.size() - 1);
    return Optional.of(
        new Situation.LastStep(
            StepAction.parse(step.action()).skill(),
            here != null ? here : step.zone(),
            secondsSince(Objects.requireNonNullElse(step.endedAt(), now), now),
            step.scanned(),
            unsettled.isPresent()));
  }

  private static double secondsSince(Instant then, Instant now) {
    return Duration.between(then, now).toMillis() / 1000.0;
  }

  private void measureGlimpses(String zone) {
    world.lookUp(Glimpse.class, new Track.In(zone)).stream()
        .mapToInt(Glimpse::misses)
        .min()
        .ifPresent(scansAgo -> facts.add(new Situation.Glimpsed(zone, scansAgo)));
  }

  private void measureSetback(TaskStep step) {
    StepAction action = StepAction.parse(step.action());
    Optional<Command> command = world.find(Command.class, step.command());
    String thing = command.map(Command::member).orElse(null);
    Stream.of(thing, action.target()).filter(Objects::nonNull).forEach(watched::add);
    int failures = 0;
    for (TaskStep other : steps) {
      // The remainder of a turn or a pull has other numbers, and is the same attempt.
      StepAction tried = StepAction.parse(other.action());
      if (tried.skill() == action.skill()
          && Objects.equals(tried.subject(), action.subject())
          && Objects.equals(tried.target(), action.target())) {
        failures =
            other.outcome() == TaskStep.Outcome.FAILED
                ? failures + 1
                : other.outcome() == TaskStep.Outcome.DONE ? 0 : failures;
      }
    }
    facts.add(
        new Situation.Setback(
            step.action(),
            action.skill(),
            thing,
            step.zone(),
            String.valueOf(step.cause()),
            failures,
            command
                .filter(
                    each ->
                        each.skill() == Skill.PICK
                            || (each.skill().places()
                                && world.get(ConstraintState.class, task.robot()).holding()
                                    == null))
                .flatMap(each -> Effects.purpose(each, world))
                .filter(goal -> Goals.holds(goal, task.robot(), scene))
                .isPresent(),
            (thing != null && Goals.isMissing(thing, world))
                || command.filter(this::isObstructed).isPresent(),
            command.flatMap(this::remainder).orElse(action).toString(),
            step.need()));
  }

  private boolean isObstructed(Command command) {
    Vector goal = command.goalM();
    if (!command.skill().places() || goal == null) {
      return false;
    }
    Box place =
        world
            .get(Track.class, command.handled())
            .box()
            .at(goal)
            .grownBy(-2 * scene.tolerances().contactM());
    return scene.meeting(place).stream()
        .anyMatch(
            other ->
                other.isPlaced()
                    && !other.id().equals(command.member())
                    && !other.id().equals(command.target())
                    && !world.get(Entity.class, other.id()).fixed());
  }

  private Optional<StepAction> remainder(Command command) {
    Double yawDeg = command.goalYawDeg();
    Vector goal = command.goalM();
    if (command.skill() == Skill.ROTATE && yawDeg != null) {
      double leftDeg =
          Math.IEEEremainder(yawDeg - world.get(Track.class, command.handled()).yawDeg(), 360);
      return Optional.of(
          new StepAction(
              Skill.ROTATE, command.member(), null, null, List.of((double) Math.round(leftDeg))));
    }
    return command.skill() == Skill.OPERATE && goal != null
        ? Stroke.gripped(Posture.of(task.robot(), world), world)
            .map(mechanism -> Stroke.toShare(mechanism, mechanism.shareAt(goal, yawDeg)))
        : Optional.empty();
  }

  private void measureDoubt(String name) {
    Track track = world.find(Track.class, name).orElse(null);
    if (track != null
        && track.zone() != null
        && track.heldBy() == null
        && (track.misses() > 0 || track.life() != Life.ACTIVE)) {
      boolean isShutIn =
          scene.supportsOf(track).stream()
              .anyMatch(
                  support ->
                      support.kind() == Kind.INSERTED
                          && scene.holds(Relation.of(Kind.CLOSED, support.second())));
      boolean isHere = stance.inZone() == null || stance.inZone().equals(track.zone());
      facts.add(
          new Situation.Unvouched(
              name, track.zone(), track.life() != Life.ACTIVE, isHere && !isShutIn));
    }
  }

  private void measureSearch(Set<String> named, List<Relation> goals, @Nullable String justSeen) {
    List<String> missing = named.stream().filter(name -> Goals.isMissing(name, world)).toList();
    for (String name : missing) {
      List<Entity> fitting = new Description(name).in(world);
      facts.add(
          fitting.size() > 1
              ? new Situation.Ambiguity(
                  name,
                  fitting.stream()
                      .limit(MOST_CANDIDATES_NAMED)
                      .map(Entity::id)
                      .collect(Collectors.joining(", ")))
              : new Situation.Sought(
                  name, world.find(Track.class, name).map(Track::zone).orElse(null)));
    }
    Set<String> toExplore =
        goals.stream()
            .filter(goal -> goal.kind() == Kind.EXPLORED && !scene.holds(goal))
            .map(Relation::first)
            .collect(Collectors.toSet());
    for (Zone zone : world.all(Zone.class)) {
      if (!missing.isEmpty() || toExplore.contains(zone.id())) {
        Visit visit = Visit.of(zone.id(), world);
        facts.add(
            new Situation.Ground(
                zone.id(),
                toExplore.contains(zone.id()),
                zone.id().equals(justSeen),
                visit.looks(),
                visit.searchLooks(),
                world.count(Glimpse.class, new Track.In(zone.id())),
                (int)
                    world.lookUp(Track.class, new Track.In(zone.id())).stream()
                        .filter(track -> track.misses() > 0 && track.life() == Life.ACTIVE)
                        .count()));
      }
    }
    if (!missing.isEmpty()) {
      world.all(Joint.class).stream()
          .map(Joint::partOf)
          .distinct()
          .filter(thing -> !scene.holds(Relation.of(Kind.OPEN, thing)))
          .forEach(thing -> facts.add(new Situation.Unopened(thing)));
    }
  }
}
