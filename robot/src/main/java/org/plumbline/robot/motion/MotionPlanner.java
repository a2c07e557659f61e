package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.Chain;
import org.plumbline.robot.kinematics.DampedLeastSquares;

/**
 * Plans one arm's motion. It first tries UniManip's way: A* for the tool point, slerp for the turn,
 * and relaxed IK along them. Where a link or the load would then hit something, it searches joint
 * space. One question always gets one answer. An instance is for one thread.
 */
public final class MotionPlanner {
  /** The paper's clearance for the tool point, and then one that leaves room for a wrist. */
  private static final double[] CLEARANCES_M = {0.05, 0.15};

  private static final double LONGEST_STRETCH_M = 0.6;
  private static final int GOAL_RESTARTS = 120;
  private static final int MOST_GOALS = 8;
  private static final double SAME_POSTURE_M = 0.05;

  private final CollisionCheck check;
  private final Chain chain;
  private final DampedLeastSquares solver;

  /** How often each obstacle has stopped the present search. */
  private final Map<String, Integer> hits = new LinkedHashMap<>();

  public MotionPlanner(CollisionCheck check) {
    this.check = check;
    chain = check.arm().chain();
    solver = new DampedLeastSquares(chain);
  }

  /** Brings the tip exactly to a pose. */
  public Motion toPose(double[] start, Touch leaving, Pose goal, Touch arriving) {
    return from(start, leaving, departure -> toPose(departure, goal, arriving));
  }

  public Motion toJoints(double[] start, Touch leaving, double[] goal) {
    return toApproach(start, leaving, List.of(goal), Touch.NONE);
  }

  /** Ends with an approach that was found before, as by {@link #arrivalAt}. */
  public Motion toApproach(double[] start, Touch leaving, List<double[]> approach, Touch arriving) {
    CollisionCheck touching = check.during(arriving);
    if (!touching.isFree(approach)) {
      return Motion.Blocked.by(touching.inTheWay(), "at the goal");
    }
    return from(
        start,
        leaving,
        departure ->
            check.isFree(approach.get(0))
                ? throughJointSpace(departure, List.of(approach))
                : Motion.Blocked.by(check.inTheWay(), "at the goal"));
  }

  /** Takes the tip exactly through these poses, in straight lines and with no detour. */
  public Motion along(double[] start, List<Pose> poses, Touch touch) {
    Tracking stroke = new Tracking(solver, start);
    for (Pose pose : poses) {
      if (!Tracking.straight(chain.tipAt(stroke.end()), pose, Tracking.FINE_M).stream()
          .allMatch(stroke::goExactlyTo)) {
        return new Motion.Blocked(null, "the arm cannot follow the stroke to its end");
      }
    }
    CollisionCheck touching = check.during(touch);
    return touching.isFree(stroke.path())
        ? new Motion.Found(List.of(start), stroke.path(), true, 0, 0)
        : Motion.Blocked.by(touching.inTheWay(), "of the stroke");
  }

  /** Whether the arm can stand at a pose, and come to it along the straight stretch. */
  public Motion arrivalAt(Pose goal, Touch arriving, double[] near) {
    hits.clear();
    return approaches(goal, arriving, near, 1).stream()
        .<Motion>map(approach -> new Motion.Found(approach.subList(0, 1), approach, true, 0, 0))
        .findFirst()
        .orElseGet(() -> blocked("at the goal"));
  }

  private Motion from(double[] start, Touch leaving, Function<List<double[]>, Motion> onward) {
    hits.clear();
    return (check.isFree(start)
            ? Optional.of(List.of(start))
            : backOff(start, leaving, check.during(leaving)))
        .map(onward)
        .orElseGet(() -> blocked("where the arm stands"));
  }

  private Motion toPose(List<double[]> departure, Pose goal, Touch arriving) {
    double[] start = departure.get(departure.size() - 1);
    Motion arrival = arrivalAt(goal, arriving, start);
    if (!(arrival instanceof Motion.Found found)) {
      return arrival;
    }
    Pose standoff = chain.tipAt(found.approach().get(0));
    Set<List<Vector>> tried = new HashSet<>();
    for (double clearanceM : CLEARANCES_M) {
      Optional<Motion> motion =
          new ToolPointSearch(
                  check, chain.tipAt(start).positionM(), standoff.positionM(), clearanceM)
              .find()
              .filter(tried::add)
              .flatMap(corners -> follow(departure, corners, standoff, goal, arriving));
      if (motion.isPresent()) {
        return motion.get();
      }
    }
    return throughJointSpace(departure, approaches(goal, arriving, start, MOST_GOALS));
  }

  private Optional<Motion> follow(
      List<double[]> departure, List<Vector> corners, Pose standoff, Pose goal, Touch arriving) {
    double[] start = departure.get(departure.size() - 1);
    Tracking travel = new Tracking(solver, start);
    List<Pose> poses = Tracking.along(corners, chain.tipAt(start), standoff, Tracking.COARSE_M);
    if (!poses.subList(0, poses.size() - 1).stream().allMatch(pose -> travel.goNear(pose, check))
        || !travel.goExactlyTo(standoff)
        || !check.isFree(travel.path())) {
      return Optional.empty();
    }
    Tracking approach = new Tracking(solver, travel.end());
    if (!Tracking.straight(standoff, goal, Tracking.FINE_M).stream().allMatch(approach::goExactlyTo)
        || !check.during(arriving).isFree(approach.path())) {
      return Optional.empty();
    }
    return Optional.of(
        new Motion.Found(
            joined(departure, travel.path()),
            approach.path(),
            true,
            travel.relaxedM(),
            travel.relaxedRad()));
  }

  private Motion throughJointSpace(List<double[]> departure, List<List<double[]>> approaches) {
    hits.clear();
    List<double[]> goals = approaches.stream().map(approach -> approach.get(0)).toList();
    return new RrtConnect(check, this::note)
        .connect(departure.get(departure.size() - 1), goals)
        .<Motion>map(
            path ->
                new Motion.Found(
                    joined(departure, path),
                    approaches.get(goals.indexOf(path.get(path.size() - 1))),
                    false,
                    0,
                    0))
        .orElseGet(() -> blocked("between the arm and its goal"));
  }

  /** Straight stretches into the goal, each in another posture. */
  private List<List<double[]>> approaches(Pose goal, Touch arriving, double[] near, int most) {
    CollisionCheck touching = check.during(arriving);
    List<double[]> seen = new ArrayList<>();
    List<List<double[]>> approaches = new ArrayList<>();
    new DampedLeastSquares(chain)
        .solve(
            goal,
            near,
            GOAL_RESTARTS,
            joints -> {
              if (seen.stream()
                  .allMatch(other -> check.arm().travelM(other, joints) > SAME_POSTURE_M)) {
                seen.add(joints);
                backOff(joints, arriving, touching)
                    .ifPresent(away -> approaches.add(reversed(away)));
              }
              return approaches.size() == most;
            });
    return approaches;
  }

  /** Straight back along the tool's z, for the standoff and until the whole margin is there. */
  private Optional<List<double[]>> backOff(double[] from, Touch touch, CollisionCheck touching) {
    if (!touching.isFree(from)) {
      note(touching.inTheWay());
      return Optional.empty();
    }
    Pose tip = chain.tipAt(from);
    Tracking away = new Tracking(solver, from);
    int kept = 1;
    for (double goneM = 0; goneM < LONGEST_STRETCH_M; goneM += Tracking.FINE_M) {
      double[] before = away.end();
      if ((goneM >= touch.standoffM() - 1e-9 && check.isFree(before))
          || !away.goExactlyTo(tip.compose(Pose.at(new Vector(0, 0, -goneM - Tracking.FINE_M))))
          || !touching.isFree(before, away.end())) {
        break;
      }
      kept++;
    }
    List<double[]> path = away.path().subList(0, kept);
    if (!check.isFree(path.get(kept - 1))) {
      note(check.inTheWay());
      return Optional.empty();
    }
    return Optional.of(path);
  }

  private void note(String obstacle) {
    hits.merge(obstacle, 1, Integer::sum);
  }

  /** Any search brushes the arm itself, so that is blamed only when nothing else was hit. */
  private Motion blocked(String where) {
    return hits.entrySet().stream()
        .max(
            Comparator.comparingInt(
                hit -> hit.getKey().equals(CollisionCheck.ITSELF) ? 0 : hit.getValue()))
        .map(hit -> Motion.Blocked.by(hit.getKey(), where))
        .orElse(new Motion.Blocked(null, "the goal is out of the arm's reach"));
  }

  private static List<double[]> joined(List<double[]> first, List<double[]> second) {
    return Stream.concat(first.stream(), second.stream().skip(1)).toList();
  }

  private static List<double[]> reversed(List<double[]> path) {
    List<double[]> copy = new ArrayList<>(path);
    Collections.reverse(copy);
    return copy;
  }
}
