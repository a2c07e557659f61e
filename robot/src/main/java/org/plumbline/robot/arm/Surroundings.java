package org.plumbline.robot.arm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.CollisionCheck;
import org.plumbline.robot.motion.Obstacle;
import org.plumbline.robot.motion.Touch;

/** The cell as the world model has it, for the crew that is about to move. */
final class Surroundings {
  static final String PERSON = "a person";
  static final String ROBOT = "robot ";
  private static final String LOAD = "'s load";

  /** Plans keep this much further from people, so that a small step aside does not stop the arm. */
  private static final double BERTH_M = 0.15;

  /** Nothing passes over or under a person. */
  private static final double PERSON_HEIGHT_M = 100;

  /** Things this close count as touching. */
  private static final double TOUCHING_M = 0.01;

  private static final double STANDOFF_M = 0.1;
  private static final double STEEP_COSINE = Math.cos(Math.toRadians(30));

  final Layout layout;
  final World world;

  /** The installed members and the loose things, by id. */
  final Map<String, Box> things = new LinkedHashMap<>();

  /** Where each arm is, or will be once its present routine is done. */
  final Map<String, double[]> joints;

  private final Reach reach;

  /** The arms that will have let go by then. */
  private final Set<String> emptied;

  Surroundings(
      Layout layout, Reach reach, World world, Map<String, double[]> joints, Set<String> emptied) {
    this.layout = layout;
    this.reach = reach;
    this.world = world;
    this.joints = joints;
    this.emptied = emptied;
    for (Member member : layout.wall.members()) {
      if (world.find(Belief.class, member.id()).filter(Belief::installed).isPresent()
          || world.find(Claim.class, member.id()).isPresent()) {
        things.put(member.id(), Layout.boxOf(member, Layout.atWall(member)));
      }
    }
    world.all(Track.class).stream()
        .filter(track -> track.isPlaced() && !layout.wall.ids().contains(track.id()))
        .forEach(track -> things.put(track.id(), track.box()));
  }

  static List<RoundedBox> people(World world, double berthM) {
    return world.all(Occupancy.class).stream()
        .map(Occupancy::outlineM)
        .map(
            space ->
                Box.between(
                    new Vector(space.min().x(), space.min().y(), -PERSON_HEIGHT_M),
                    new Vector(space.max().x(), space.max().y(), PERSON_HEIGHT_M)))
        .map(box -> RoundedBox.of(box).grownBy(berthM))
        .toList();
  }

  double[] jointsOf(String robot) {
    return joints.getOrDefault(robot, layout.arm(robot).homeJoints());
  }

  Pose tipOf(String robot) {
    return empty(robot).chain().tipAt(jointsOf(robot));
  }

  /** The arm where it is now. A mobile robot's is mounted on its base. */
  ArmShape empty(String robot) {
    ArmShape shape = layout.arm(robot).shape();
    if (Stance.of(robot, world).inZone() == null) {
      return shape;
    }
    Posture posture = Posture.of(robot, world);
    Point base =
        posture.dockedM() != null
            ? posture.dockedM()
            : Objects.requireNonNullElse(layout.robot(robot).baseM(), new Point(0, 0));
    return shape.mountedAt(onFloor(base, posture.headingDeg()));
  }

  static Pose onFloor(Point place, double headingDeg) {
    return Pose.fromRollPitchYaw(
        new Vector(place.x(), place.y(), 0), 0, 0, Math.toRadians(headingDeg));
  }

  /** The arm with whatever the record says that it holds. */
  ArmShape loaded(String robot) {
    String held = heldBy(robot);
    if (held != null && layout.wall.ids().contains(held)) {
      Member member = layout.wall.member(held);
      return layout.holding(empty(robot), member, gripOn(member, robot));
    }
    return held == null
        ? empty(robot)
        : world.find(Track.class, held).map(track -> holding(robot, track)).orElse(empty(robot));
  }

  ArmShape holding(String robot, Track thing) {
    return empty(robot)
        .holding(thing.id(), RoundedBox.box(thingFromTip(robot, thing).inverse(), thing.sizeM()));
  }

  /** In the frame of its box. With no planned grasp, the fingers close across its narrower side. */
  Pose thingFromTip(String robot, Track thing) {
    Arm arm = layout.arm(robot);
    return Grasp.holding(robot, thing.id(), world)
        .map(
            grasp ->
                RoundedBox.of(thing.box())
                    .pose()
                    .inverse()
                    .compose(Attitude.poseOf(thing, world))
                    .compose(arm.tipFor(grasp.thingFromTool())))
        .orElseGet(
            () -> arm.gripOn(thing.sizeM().z(), 0, thing.sizeM().x() < thing.sizeM().y() ? 90 : 0));
  }

  /**
   * A tool that comes from the side would drag its load along the ground, so it goes by way of this
   * pose straight above, where the load is clear of all that it touches. Nothing, for one that
   * points down.
   */
  Optional<Pose> above(Pose tip, Box place, String robot) {
    if (tip.rotate(Vector.UP).z() < -STEEP_COSINE) {
      return Optional.empty();
    }
    double top =
        things.values().stream()
            .filter(box -> box.gapTo(place) < TOUCHING_M)
            .mapToDouble(Box::top)
            .reduce(place.bottom(), Math::max);
    double liftM = top - place.bottom() + layout.arm(robot).marginM() + STANDOFF_M / 2;
    return Optional.of(tip.movedTo(tip.positionM().plus(Vector.UP.times(liftM))));
  }

  @Nullable String heldBy(String robot) {
    return emptied.contains(robot) ? null : world.get(ConstraintState.class, robot).holding();
  }

  /** The crew in which a robot picked a member. */
  List<String> crewHolding(Member member, String robot) {
    return world.all(Command.class).stream()
        .filter(
            command ->
                command.skill() == Skill.PICK
                    && command.robot().equals(robot)
                    && member.id().equals(command.member()))
        .reduce((earlier, later) -> later)
        .map(Command::robots)
        .or(() -> world.find(Assignment.class, member.id()).map(Assignment::robots))
        .filter(crew -> crew.contains(robot) && crew.stream().allMatch(layout::hasArm))
        .orElse(List.of(robot));
  }

  /** The grip that a robot has on the member that it holds. */
  Grip gripOn(Member member, String robot) {
    return reach.gripsOf(member, crewHolding(member, robot)).grips().stream()
        .filter(grip -> grip.robot().equals(robot))
        .findFirst()
        .orElse(new Grip(robot, 0, member.massKg()));
  }

  /** The grip that a robot is to take, in this crew. */
  Grip gripFor(Member member, String robot, List<String> crew) {
    Reach.Answer answer = reach.gripsOf(member, crew);
    if (answer.grips().isEmpty()) {
      throw new Halt(Stoppage.NO_PATH, member.id() + " cannot be gripped: " + answer.whyNot());
    }
    return answer.grips().get(crew.indexOf(robot));
  }

  /** A check of this arm against everything but the arms that move with it. */
  CollisionCheck check(
      String robot, ArmShape shape, Collection<String> movingWith, @Nullable String handled) {
    List<Obstacle> obstacles = new ArrayList<>();
    Map<String, Box> loose = new LinkedHashMap<>();
    things.forEach(
        (id, box) -> {
          if (world.find(Entity.class, id).filter(Entity::fixed).isPresent()) {
            obstacles.add(Obstacle.of(id, List.of(RoundedBox.of(box))).asGround());
          } else {
            loose.put(id, box);
          }
        });
    obstacles.addAll(layout.groundAnd(loose));
    obstacles.add(Obstacle.of(PERSON, people(world, BERTH_M)));
    for (Robot other : layout.robots()) {
      String id = other.id();
      if (layout.hasArm(id) && !id.equals(robot) && !movingWith.contains(id)) {
        obstacles.add(Obstacle.of(ROBOT + id, empty(id).at(jointsOf(id))));
        if (!Objects.equals(heldBy(id), handled)) {
          loadOf(id)
              .ifPresent(load -> obstacles.add(Obstacle.of(ROBOT + id + LOAD, List.of(load))));
        }
      }
    }
    return new CollisionCheck(shape, obstacles, layout.arm(robot).marginM());
  }

  /**
   * What an arm may be touching as it sets off: what is between its fingers, and its load's bed.
   */
  Touch leaving(String robot) {
    String held = heldBy(robot);
    Vector betweenFingers = tipOf(robot).apply(new Vector(0, 0, layout.arm(robot).fingersM()));
    Touch ofLoad =
        held == null
            ? new Touch(STANDOFF_M, Set.of(), Set.of())
            : layout.wall.ids().contains(held)
                ? layout.touching(layout.wall.member(held))
                : world
                    .find(Track.class, held)
                    .map(track -> touching(held, track.box()))
                    .orElse(Touch.NONE);
    Set<String> byTool = new HashSet<>(ofLoad.byTool());
    byTool.addAll(nearing(betweenFingers).byTool());
    // An arm whose grip failed is still at the member that its partner holds.
    layout.robots().stream()
        .map(Robot::id)
        .filter(
            other ->
                layout.hasArm(other)
                    && loadOf(other)
                        .filter(load -> load.grownBy(TOUCHING_M).contains(betweenFingers))
                        .isPresent())
        .forEach(other -> byTool.add(ROBOT + other + LOAD));
    return new Touch(ofLoad.standoffM(), byTool, ofLoad.byLoad());
  }

  private Optional<RoundedBox> loadOf(String robot) {
    List<RoundedBox> shapes = loaded(robot).at(jointsOf(robot));
    return shapes.stream().skip(layout.arm(robot).shape().chain().bodies().size()).findFirst();
  }

  /** The way into a shared grip, in the posture from which the lift was found to work. */
  List<double[]> provenApproach(Member member, Grip grip, List<String> crew) {
    return Halt.unlessFound(reach.atStock(member, grip, crew)).approach();
  }

  /** Straight up to a thing, which the tool may touch. */
  Touch nearing(String thing) {
    return new Touch(STANDOFF_M, Set.of(thing), Set.of());
  }

  /** The same for whatever is at a point. */
  Touch nearing(Vector point) {
    Set<String> there =
        things.entrySet().stream()
            .filter(thing -> thing.getValue().grownBy(TOUCHING_M).contains(point))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return new Touch(STANDOFF_M, there, Set.of());
  }

  /** Straight down onto a thing at this place, or with it. A container's box counts as hollow. */
  Touch touching(String thing, Box place) {
    Set<String> byTool = new HashSet<>(Set.of(thing));
    Set<String> byLoad = new HashSet<>(List.of(thing, Layout.TABLE, Layout.MAP));
    things.forEach(
        (id, box) -> {
          if (box.gapTo(place) < TOUCHING_M) {
            byLoad.add(id);
          }
          if (box.contains(place.centerM())) {
            byTool.add(id);
          }
        });
    return new Touch(STANDOFF_M, byTool, byLoad);
  }
}
