package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Relation.Kind;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;

/** Measures an ERT's action against its surroundings, and reads nothing else of the cell. */
final class StepSurvey {
  private static final int MOST_SUGGESTIONS_COMPARED = 300;

  final Set<Object> facts = new LinkedHashSet<>();

  /** The command that the step would be. */
  final Command command;

  private final Scene scene;
  private final World world;
  private final Robot robot;
  private final Ert.Action action;
  private final Instant now;

  StepSurvey(Ert ert, String robotId, Scene scene, Instant now) {
    this.scene = scene;
    this.world = scene.world();
    this.robot = world.get(Robot.class, robotId);
    this.now = now;
    String held = world.get(ConstraintState.class, robotId).holding();
    boolean takesLoad = ert.action().skill() == Skill.PLACE && ert.action().subject() == null;
    this.action = takesLoad ? ert.action().withSubject(held) : ert.action();

    facts.add(new Step(robotId, action.skill(), action.subject(), action.target()));
    Optional.ofNullable(action.subject()).ifPresent(name -> look(name, true, false));
    Optional.ofNullable(action.target())
        .ifPresent(name -> look(name, true, action.skill() != Skill.INSERT));
    Optional<Box> goal = goal();
    command =
        new Command(
            "",
            robotId,
            action.skill(),
            action.skill() == Skill.MOVE ? held : action.subject(),
            List.of(robotId),
            Command.Stage.OPEN,
            now,
            robot.deadlineFrom(now),
            action.toString(),
            action.target(),
            goal.filter(box -> action.skill() != Skill.ROTATE).map(Box::centerM).orElse(null),
            goal.map(Box::yawDeg).orElse(null));
    measureAccess();
  }

  /** Adds what a name stands for, and the state of the entity if it is one. */
  void look(String name, boolean mayBeEntity, boolean mayBeZone) {
    Optional<Track> track = world.find(Track.class, name);
    boolean isZone = world.find(Zone.class, name).isPresent();
    Step.Meaning meaning =
        track.isPresent() && (mayBeEntity || !isZone)
            ? Step.Meaning.ENTITY
            : isZone
                ? Step.Meaning.ZONE
                : world.find(Member.class, name).isPresent()
                    ? Step.Meaning.MEMBER
                    : Step.Meaning.NOTHING;
    facts.add(
        new Step.Name(
            name,
            mayBeEntity,
            mayBeZone,
            meaning,
            meaning == Step.Meaning.NOTHING ? suggest(name) : ""));
    track.ifPresent(this::describe);
  }

  private String suggest(String name) {
    List<Entity> labelled = world.lookUp(Entity.class, Entity.key(name));
    Stream<? extends Fact> known =
        labelled.isEmpty()
            ? Stream.concat(world.all(Zone.class).stream(), world.all(Entity.class).stream())
            : labelled.stream();
    return Spelling.suggest(name, known.limit(MOST_SUGGESTIONS_COMPARED).map(Fact::id).toList());
  }

  private void describe(Track track) {
    Entity entity = world.get(Entity.class, track.id());
    double openShare =
        world.lookUp(Joint.class, new Part.Of(track.id())).stream()
            .mapToDouble(Joint::openShare)
            .max()
            .orElse(1);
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
            openShare));
  }

  /** The subject's box where the step picks it or leaves it. */
  private Optional<Box> goal() {
    Track subject =
        Optional.ofNullable(action.subject())
            .flatMap(id -> world.find(Track.class, id))
            .orElse(null);
    if (subject == null) {
      return Optional.empty();
    }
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
              Math.IEEEremainder(box.yawDeg() + action.angleDeg(), 360)));
    }
    String target = requireNonNull(action.target());
    return world
        .find(Track.class, target)
        .map(track -> spotAt(subject, track))
        .or(() -> world.find(Zone.class, target).map(zone -> spotIn(subject, zone)))
        .flatMap(
            room -> {
              facts.add(new Step.Room(room.spot().isPresent(), room.blocker()));
              return room.spot();
            });
  }

  private void measureLoads(Track subject) {
    // A fixed thing is refused anyway, and a floor may carry thousands.
    List<Relation> carried =
        world.get(Entity.class, subject.id()).fixed() ? List.of() : scene.loadOf(subject);
    for (Relation load :
        Stream.concat(carried.stream(), scene.supportsOf(subject).stream()).toList()) {
      facts.add(new Step.Load(load.first(), load.second(), load.kind() == Kind.INSERTED));
      describe(world.get(Track.class, load.second()));
    }
  }

  private FreeSpace.Result spotAt(Track subject, Track target) {
    Box box = subject.box();
    Box area = target.box();
    Set<String> ignored = new HashSet<>(List.of(subject.id(), target.id()));
    if (action.skill() != Skill.INSERT) {
      // What holds the target up, or around it, is no obstacle on top of it.
      scene.supportsOf(target).forEach(support -> ignored.add(support.second()));
      return FreeSpace.find(box, area, area.top(), ignored, this::isHandy, scene);
    }
    double turnDeg = Scene.twistDeg(box, area);
    boolean narrowEnough =
        area.covers(new Box(area.centerM(), box.sizeM(), box.yawDeg() + turnDeg), -1e-6);
    facts.add(
        new Step.Fit(
            narrowEnough,
            Math.abs(turnDeg) <= scene.tolerances().alignedDeg(),
            Math.round(turnDeg)));
    return FreeSpace.find(box, area, area.bottom(), ignored, this::isHandy, scene);
  }

  /** On the widest fixed surface in the zone that has room, or on its floor if it has none. */
  private FreeSpace.Result spotIn(Track subject, Zone zone) {
    Predicate<Box> isInZone = spot -> zone.box().contains(spot.centerM());
    List<Box> surfaces =
        scene.meeting(zone.box()).stream()
            .filter(
                track ->
                    track.isPlaced()
                        && world.get(Entity.class, track.id()).fixed()
                        && track.box().top() < zone.maxM().z())
            .map(Track::box)
            .sorted(Comparator.comparingDouble(box -> -box.sizeM().x() * box.sizeM().y()))
            .toList();
    FreeSpace.Result result =
        surfaces.isEmpty()
            ? FreeSpace.find(
                subject.box(),
                zone.box(),
                zone.minM().z(),
                Set.of(subject.id()),
                this::isHandy,
                scene)
            : new FreeSpace.Result(Optional.empty(), null);
    for (int i = 0; i < surfaces.size() && result.spot().isEmpty(); i++) {
      Box surface = surfaces.get(i);
      result =
          FreeSpace.find(
              subject.box(),
              surface.covers(zone.box(), 0) ? zone.box() : surface,
              surface.top(),
              Set.of(subject.id()),
              isInZone.and(this::isHandy),
              scene);
      result = new FreeSpace.Result(result.spot().filter(isInZone), result.blocker());
    }
    return result;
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

  private double distanceM(Vector place) {
    Point base = robot.baseM();
    return base == null ? 0 : Math.round(base.distanceTo(place.plan()) * 1000) / 1000.0;
  }

  private void measureAccess() {
    Vector goal = command.goalM();
    if (goal != null) {
      facts.add(new Step.Workplace(Effects.workZone(command, world).orElse(null), distanceM(goal)));
    }
    String from = Stance.of(robot.id(), world).inZone();
    if (action.skill() == Skill.MOVE && from != null) {
      Graph<String, DefaultEdge> zones = new DefaultDirectedGraph<>(DefaultEdge.class);
      zones.addVertex(from);
      world.all(Zone.class).forEach(zone -> zones.addVertex(zone.id()));
      world
          .all(Zone.class)
          .forEach(
              zone ->
                  zone.exits().forEach(exit -> Graphs.addEdgeWithVertices(zones, zone.id(), exit)));
      Effects.destination(command, world)
          .filter(zones::containsVertex)
          .ifPresent(
              to ->
                  facts.add(
                      new Step.Way(
                          from,
                          to,
                          zones.edgeSet().isEmpty()
                              || BFSShortestPath.findPathBetween(zones, from, to) != null)));
    }
  }
}
