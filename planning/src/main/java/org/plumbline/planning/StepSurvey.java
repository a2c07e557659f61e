package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.scene.ZoneMap;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;

/** Measures an ERT's action against its surroundings, and reads nothing else of the cell. */
final class StepSurvey {
  /** What a command is aimed at: a name, a place, and a turn about z. */
  record Goal(@Nullable String target, @Nullable Vector placeM, @Nullable Double yawDeg) {
    static final Goal NONE = new Goal(null, null, null);
  }

  private static final int MOST_SUGGESTIONS_COMPARED = 300;
  private static final double MARGIN_M = 0.02;

  final Set<Object> facts = new LinkedHashSet<>();

  /** The command that the step would be. */
  final Command command;

  private final Scene scene;
  private final World world;
  private final Robot robot;
  private final Posture posture;
  private final Ert ert;
  private final StepAction action;
  private final Instant now;

  StepSurvey(Ert ert, String robotId, Scene scene, Instant now) {
    this.scene = scene;
    this.world = scene.world();
    this.robot = world.get(Robot.class, robotId);
    this.posture = Posture.of(robotId, world);
    this.ert = ert;
    this.now = now;
    String held = world.get(ConstraintState.class, robotId).holding();
    Skill skill = ert.action().skill();
    this.action =
        skill == Skill.PLACE && ert.action().subject() == null
            ? ert.action().withSubject(held)
            : ert.action();
    facts.add(new Step(robotId, skill, action.subject(), action.target()));
    Optional.ofNullable(action.subject()).ifPresent(name -> look(name, true, false));
    boolean takesZone = skill == Skill.PLACE || skill == Skill.MOVE || skill == Skill.LOOK;
    Optional.ofNullable(action.target()).ifPresent(name -> look(name, true, takesZone));
    Stroke.gripped(posture, world)
        .ifPresent(mechanism -> facts.add(new Step.Handle(mechanism.joint().partOf())));
    Goal goal = goal(held);
    boolean carriesLoad =
        skill.onlyGoesOrLooks() || skill == Skill.MOVE_TO || skill == Skill.OPERATE;
    Command aimed =
        Command.to(robotId, skill, now, robot.deadlineFrom(now))
            .member(carriesLoad ? held : action.subject())
            .action(action.toString(), goal.target())
            .goal(goal.placeM(), goal.yawDeg())
            .goalTurnDeg(
                toolAtEnd(held)
                    .map(tool -> tool.rollPitchYawRad().times(180 / Math.PI))
                    .orElse(null))
            .build();
    command = skill.places() && goal.placeM() != null ? turningOver(aimed, goal.placeM()) : aimed;
    measureAccess();
  }

  /** A placement turns its subject over, if it is wanted another way up. */
  private Command turningOver(Command aimed, Vector placeM) {
    Intent intent = Intent.of(world.get(Track.class, aimed.handled()), ert, robot.id(), scene);
    return intent
        .turnedOver()
        .map(turned -> aimed.leaving(intent.asPutDown().box().at(placeM), null, turned.turnDeg()))
        .orElse(aimed);
  }

  private Optional<Pose> toolAtEnd(@Nullable String held) {
    return switch (action.skill()) {
      case MOVE_TO -> Aim.of(action, held, world).map(Aim::tool);
      case OPERATE -> Stroke.of(action, posture, world).map(Stroke::arrival);
      default -> Optional.empty();
    };
  }

  /** Adds what a name stands for, and the state of the entity if it is one. */
  void look(String name, boolean mayBeEntity, boolean mayBeZone) {
    facts.add(meaningOf(name, mayBeEntity, mayBeZone, world));
    world.find(Track.class, name).ifPresent(this::describe);
  }

  static Step.Name meaningOf(String name, boolean mayBeEntity, boolean mayBeZone, World world) {
    boolean isZone = world.find(Zone.class, name).isPresent();
    Step.Meaning meaning =
        world.find(Track.class, name).isPresent() && (mayBeEntity || !isZone)
            ? Step.Meaning.ENTITY
            : isZone
                ? Step.Meaning.ZONE
                : world.find(Member.class, name).isPresent()
                    ? Step.Meaning.MEMBER
                    : Step.Meaning.NOTHING;
    return new Step.Name(
        name,
        mayBeEntity,
        mayBeZone,
        meaning,
        meaning == Step.Meaning.NOTHING ? suggest(name, world) : "");
  }

  static String suggest(String name, World world) {
    List<Entity> labelled = world.lookUp(Entity.class, Entity.key(name));
    Stream<? extends Fact> known =
        labelled.isEmpty()
            ? Stream.concat(world.all(Zone.class).stream(), world.all(Entity.class).stream())
            : labelled.stream();
    return Spelling.suggest(name, known.limit(MOST_SUGGESTIONS_COMPARED).map(Fact::id).toList());
  }

  private void describe(Track track) {
    Entity entity = world.get(Entity.class, track.id());
    double gripWidthM =
        Objects.requireNonNullElse(
            entity.graspWidthM(), Math.min(track.sizeM().x(), track.sizeM().y()));
    facts.add(
        new Step.Thing(
            track.id(),
            entity,
            track.life(),
            Duration.between(track.seenAt(), now).toMillis() / 1000.0,
            track.zone(),
            track.heldBy(),
            gripWidthM,
            scene.widestOpening(track).orElse(1.0)));
  }

  private Goal goal(@Nullable String held) {
    ToolSurvey tools = new ToolSurvey(this, action, posture, held, scene);
    return switch (action.skill()) {
      case MOVE_TO -> tools.moveTo();
      case OPERATE -> tools.operate();
      case NAVIGATE -> tools.navigate(base(), robot.reachM());
      case LOOK ->
          new Goal(
              Effects.zoneOf(requireNonNull(action.target()), world).orElse(action.target()),
              null,
              null);
      default ->
          Optional.ofNullable(action.subject())
              .flatMap(id -> world.find(Track.class, id))
              .map(
                  track ->
                      action.skill().places()
                          ? Intent.of(track, ert, robot.id(), scene).asPutDown()
                          : track)
              .flatMap(this::boxAtGoal)
              .map(
                  box ->
                      new Goal(
                          action.target(),
                          action.skill() == Skill.ROTATE ? null : nudged(box.centerM()),
                          box.yawDeg()))
              .orElse(new Goal(action.target(), null, null));
    };
  }

  private Vector nudged(Vector place) {
    Vector nudgeM = ert.nudgeM();
    if (nudgeM == null) {
      return place;
    }
    facts.add(new Step.Nudge(nudgeM.length()));
    return place.plus(nudgeM);
  }

  /** The subject's box where the step picks it or leaves it. */
  private Optional<Box> boxAtGoal(Track subject) {
    Box box = subject.box();
    if (action.skill() == Skill.PICK) {
      measureLoads(subject);
      return Optional.of(box);
    }
    if (action.skill() == Skill.ROTATE) {
      return Optional.of(
          new Box(
              box.centerM(),
              box.sizeM(),
              Math.IEEEremainder(box.yawDeg() + action.number(0), 360)));
    }
    String target = requireNonNull(action.target());
    Spots spots = new Spots(scene, subject, spot -> isHandy(spot) && isAsStated(subject, spot));
    return world
        .find(Track.class, target)
        .map(
            track ->
                action.skill() == Skill.INSERT ? fitted(subject, track, spots) : spots.on(track))
        .or(() -> world.find(Zone.class, target).map(spots::in))
        .flatMap(
            room -> {
              facts.add(new Step.Room(room.spot().isPresent(), room.blocker()));
              return room.spot();
            });
  }

  private void measureLoads(Track subject) {
    List<Relation> loads = new ArrayList<>();
    // A fixed thing is refused anyway, and a floor may carry thousands.
    if (!world.get(Entity.class, subject.id()).fixed()) {
      loads.addAll(scene.loadOf(subject));
      List<Track> cargo = loads.isEmpty() ? List.of() : Cargo.in(subject, world);
      if (!cargo.isEmpty()) {
        measureCargo(subject, cargo);
      }
    }
    loads.addAll(scene.supportsOf(subject));
    for (Relation load : loads) {
      facts.add(new Step.Load(load.first(), load.second(), load.kind() == Kind.INSERTED));
      describe(world.get(Track.class, load.second()));
    }
  }

  private void measureCargo(Track carrier, List<Track> cargo) {
    facts.add(new Step.Contents(Math.round(Cargo.totalKg(carrier, world) * 1000) / 1000.0));
    cargo.stream()
        .flatMap(rider -> scene.loadOf(rider).stream())
        .filter(load -> !cargo.contains(world.get(Track.class, load.first())))
        .forEach(load -> facts.add(new Step.Load(load.first(), carrier.id(), false)));
  }

  private FreeSpace.Result fitted(Track subject, Track target, Spots spots) {
    Box box = subject.box();
    Box area = target.box();
    double turnDeg = Scene.twistDeg(box, area);
    boolean narrowEnough =
        area.covers(new Box(area.centerM(), box.sizeM(), box.yawDeg() + turnDeg), -1e-6);
    facts.add(
        new Step.Fit(
            narrowEnough,
            Math.abs(turnDeg) <= scene.tolerances().alignedDeg(),
            Math.round(turnDeg)));
    return spots.inside(target);
  }

  private boolean isHandy(Box spot) {
    Double reachM = robot.reachM();
    Optional<Zone> here =
        Optional.ofNullable(Stance.of(robot.id(), world).inZone())
            .flatMap(zone -> world.find(Zone.class, zone));
    return (reachM == null || distanceM(spot.centerM()) <= reachM)
        && here.map(zone -> zone.box().covers(spot.centerM(), 0)).orElse(true)
        && !Obstructions.isPersonAt(spot, robot, world);
  }

  /** An outcome such as LeftOf(a, c) says where on the target the planner wants the subject. */
  private boolean isAsStated(Track subject, Box spot) {
    List<Ert.Outcome> stated =
        ert.outcomes().stream()
            .filter(
                outcome ->
                    outcome.relation().isAboutPosition()
                        && outcome.relation().args().contains(subject.id()))
            .toList();
    // A spot on the very edge of a relation would meet it in belief, and miss it in fact.
    return stated.isEmpty()
        || Stream.of(
                new Vector(1, 1, 0),
                new Vector(1, -1, 0),
                new Vector(-1, 1, 0),
                new Vector(-1, -1, 0))
            .map(
                side ->
                    subject
                        .movedTo(subject.zone(), spot.at(spot.centerM().plus(side.times(MARGIN_M))))
                        .withHeldBy(null))
            .map(there -> new Scene(world.with(there), scene.tolerances()))
            .allMatch(
                after ->
                    stated.stream()
                        .allMatch(outcome -> after.holds(outcome.relation()) == outcome.holds()));
  }

  private @Nullable Point base() {
    return posture.dockedM() != null ? posture.dockedM() : robot.baseM();
  }

  private double distanceM(Vector place) {
    Point base = base();
    return base == null ? 0 : Math.round(base.distanceTo(place.plan()) * 1000) / 1000.0;
  }

  private void measureAccess() {
    Vector goal = command.goalM();
    if (!Effects.drives(command) && (goal != null || action.skill() == Skill.LOOK)) {
      facts.add(
          new Step.Workplace(
              Effects.workZone(command, world).orElse(null), goal == null ? 0 : distanceM(goal)));
    }
    String from = Stance.of(robot.id(), world).inZone();
    if (Effects.drives(command) && from != null) {
      Effects.destination(command, world)
          .ifPresent(
              to ->
                  facts.add(
                      new Step.Way(
                          from, to, ZoneMap.route(from, to, world.all(Zone.class)).isPresent())));
    }
  }
}
