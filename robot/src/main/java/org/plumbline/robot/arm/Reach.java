package org.plumbline.robot.arm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.motion.CollisionCheck;
import org.plumbline.robot.motion.Motion;
import org.plumbline.robot.motion.MotionPlanner;
import org.plumbline.robot.motion.SharedCarry;

/**
 * Finds where arms can grip each member: at a point that they can come straight down on, both at
 * the stock and in the finished wall. An instance is for one thread.
 */
public final class Reach {
  /** The grips of a crew, in its order; or none, and why. */
  public record Answer(List<Grip> grips, String whyNot) {}

  private record Key(String member, List<String> crew) {}

  private static final int MOST_ARMS = 4;
  private static final int MOST_CREWS = 64;

  /** One arm grips at the centre of mass, or a little off it if something is in the way. */
  private static final double[] SOLO_POINTS_M = {0, 0.05, -0.05, 0.1, -0.1};

  /** Arms that share a member choose among points at twentieths of its length. */
  private static final int SHARED_POINTS_EACH_SIDE = 9;

  private static final int MOST_CARRIES_TRIED = 12;

  /** Members further than this from the grip cannot be hit by an arm that comes from above. */
  private static final double NEIGHBOURHOOD_M = 1;

  private final Layout layout;
  private final Map<Key, Answer> answers = new HashMap<>();
  private final Map<Key, List<Double>> sharedPoints = new HashMap<>();
  private final Map<String, Box> finishedWall = new LinkedHashMap<>();

  public Reach(Wall wall, List<Robot> team, Equipment equipment) {
    this(new Layout(wall, team, equipment));
  }

  Reach(Layout layout) {
    this.layout = layout;
    layout
        .wall
        .members()
        .forEach(
            member -> finishedWall.put(member.id(), Layout.boxOf(member, Layout.atWall(member))));
  }

  /** The team, with what each arm reaches and the lifts that it can share. */
  public List<Robot> survey() {
    return layout.robots().stream()
        .map(robot -> layout.hasArm(robot.id()) ? surveyed(robot) : robot)
        .toList();
  }

  /** The crews with an arm in them that have the payload for a member, and no robot to spare. */
  public List<List<String>> crewsFor(Member member) {
    List<List<String>> crews = new ArrayList<>();
    List<Robot> helpers = new ArrayList<>();
    for (Robot robot : layout.robots()) {
      if (layout.hasArm(robot.id()) && robot.payloadKg() >= member.massKg()) {
        crews.add(List.of(robot.id()));
      } else if (layout.hasArm(robot.id())) {
        helpers.add(robot);
      }
    }
    // In a large team, most arms are nowhere near.
    helpers.removeIf(
        robot -> layout.robots().size() > MOST_ARMS && pointsFor(member, robot.id()).isEmpty());
    helpers.sort(Comparator.comparingDouble(Robot::payloadKg).reversed());
    addCoalitions(helpers, List.of(), member.massKg(), crews);
    return crews;
  }

  public Answer gripsOf(Member member, List<String> crew) {
    return answers.computeIfAbsent(
        new Key(member.id(), crew),
        key -> crew.size() == 1 ? alone(member, crew.get(0)) : shared(member, crew));
  }

  /** The arm with the member in its grip at the stock, if it gets there. */
  Motion atStock(Member member, Grip grip, List<String> crew) {
    return arrival(member, grip, layout.atStock(member, crew), Map.of());
  }

  private Robot surveyed(Robot robot) {
    List<String> members = new ArrayList<>();
    List<String> lifts = new ArrayList<>();
    for (Member member : layout.wall.members()) {
      boolean isLight = robot.payloadKg() >= member.massKg();
      if (isLight
          ? !gripsOf(member, List.of(robot.id())).grips().isEmpty()
          : !pointsFor(member, robot.id()).isEmpty()) {
        members.add(member.id());
        crewsFor(member).stream()
            .filter(
                crew ->
                    crew.size() > 1
                        && crew.contains(robot.id())
                        && !gripsOf(member, crew).grips().isEmpty())
            .forEach(crew -> lifts.add(Robot.lift(member.id(), crew)));
      }
    }
    return robot.withArm(layout.arm(robot.id()).model(), members, lifts);
  }

  private static void addCoalitions(
      List<Robot> strongestFirst, List<String> chosen, double lackingKg, List<List<String>> crews) {
    if (lackingKg <= 0 && !chosen.isEmpty()) {
      crews.add(Names.sorted(chosen));
      return;
    }
    for (int i = 0;
        i < strongestFirst.size() && chosen.size() < MOST_ARMS && crews.size() < MOST_CREWS;
        i++) {
      Robot next = strongestFirst.get(i);
      addCoalitions(
          strongestFirst.subList(i + 1, strongestFirst.size()),
          Stream.concat(chosen.stream(), Stream.of(next.id())).toList(),
          lackingKg - next.payloadKg(),
          crews);
    }
  }

  private Answer alone(Member member, String robot) {
    List<String> troubles = new ArrayList<>();
    for (double alongM : SOLO_POINTS_M) {
      Grip grip = new Grip(robot, alongM, member.massKg());
      if (Math.abs(alongM) <= member.lengthM() / 4) {
        Optional<String> trouble = trouble(member, grip, List.of(robot));
        if (trouble.isEmpty()) {
          return new Answer(List.of(grip), "");
        }
        troubles.add(trouble.get());
      }
    }
    return new Answer(List.of(), troubles.get(0));
  }

  private Answer shared(Member member, List<String> crew) {
    List<Robot> robots = crew.stream().map(layout::robot).toList();
    if (crew.size() > MOST_ARMS
        || !crew.stream().allMatch(layout::hasArm)
        || robots.stream().map(Robot::driver).distinct().count() > 1) {
      return new Answer(
          List.of(), "only up to " + MOST_ARMS + " arms with one driver can be timed together");
    }
    Optional<String> tooFar =
        crew.stream().filter(robot -> pointsFor(member, robot).isEmpty()).findFirst();
    if (tooFar.isPresent()) {
      return new Answer(
          List.of(), tooFar.get() + " reaches no point of it at both the stock and the wall");
    }
    List<List<Grip>> choices =
        Shares.choices(
            member, robots, crew.stream().map(robot -> pointsFor(member, robot)).toList());
    String whyNot = "every grip that they reach overloads an arm";
    for (List<Grip> grips : choices.subList(0, Math.min(choices.size(), MOST_CARRIES_TRIED))) {
      if (!(carry(member, grips, crew) instanceof Motion.Blocked blocked)) {
        return new Answer(grips, "");
      }
      whyNot = blocked.reason();
    }
    return new Answer(List.of(), whyNot);
  }

  private Motion carry(Member member, List<Grip> grips, List<String> crew) {
    List<SharedCarry.Carrier> carriers = new ArrayList<>();
    for (Grip grip : grips) {
      double[] joints = ((Motion.Found) atStock(member, grip, crew)).end();
      carriers.add(
          new SharedCarry.Carrier(
              check(member, grip, Map.of()),
              Arrays.stream(joints).boxed().toList(),
              layout.arm(grip.robot()).home(),
              layout.memberFromTip(member, grip)));
    }
    return SharedCarry.plan(
            carriers, layout.atStock(member, crew), Layout.atWall(member), layout.touching(member))
        .get(0);
  }

  private List<Double> pointsFor(Member member, String robot) {
    return sharedPoints.computeIfAbsent(
        new Key(member.id(), List.of(robot)),
        key ->
            IntStream.rangeClosed(-SHARED_POINTS_EACH_SIDE, SHARED_POINTS_EACH_SIDE)
                .mapToObj(step -> step * member.lengthM() / (2 * SHARED_POINTS_EACH_SIDE + 2))
                .filter(alongM -> trouble(member, new Grip(robot, alongM, 0), List.of()).isEmpty())
                .toList());
  }

  private Optional<String> trouble(Member member, Grip grip, List<String> crew) {
    Pose place = Layout.atWall(member);
    Vector gripped = place.compose(layout.memberFromTip(member, grip)).positionM();
    Map<String, Box> near = new LinkedHashMap<>(finishedWall);
    near.values().removeIf(box -> !box.covers(gripped, NEIGHBOURHOOD_M));
    near.remove(member.id());
    if (arrival(member, grip, place, near) instanceof Motion.Blocked blocked) {
      return Optional.of(describe(blocked, "the wall"));
    }
    return atStock(member, grip, crew) instanceof Motion.Blocked blocked
        ? Optional.of(describe(blocked, "the stock"))
        : Optional.empty();
  }

  private static String describe(Motion.Blocked blocked, String place) {
    return (blocked.inTheWay() == null ? "out of reach" : blocked.inTheWay() + " is in the way")
        + " at "
        + place;
  }

  private Motion arrival(Member member, Grip grip, Pose place, Map<String, Box> things) {
    return new MotionPlanner(check(member, grip, things))
        .arrivalAt(
            place.compose(layout.memberFromTip(member, grip)),
            layout.touching(member),
            layout.arm(grip.robot()).homeJoints());
  }

  private CollisionCheck check(Member member, Grip grip, Map<String, Box> things) {
    Arm arm = layout.arm(grip.robot());
    return new CollisionCheck(
        layout.holding(arm.shape(), member, grip), layout.groundAnd(things), arm.marginM());
  }
}
