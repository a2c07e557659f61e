package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.robot.kinematics.Axis;

/**
 * A way through joint space, by two random trees that grow towards each other (Kuffner and LaValle,
 * 2000), and then cut short at random. It ends on a count of checks, never on the clock.
 */
final class RrtConnect {
  private static final class Twig {
    final double[] joints;
    final @Nullable Twig parent;

    Twig(double[] joints, @Nullable Twig parent) {
      this.joints = joints;
      this.parent = parent;
    }

    List<double[]> toRoot() {
      return Stream.iterate(this, Objects::nonNull, twig -> twig.parent)
          .map(twig -> twig.joints)
          .toList();
    }
  }

  private static final int MOST_CHECKS = 150_000;
  private static final int MOST_DRAWS = 6000;
  private static final double NEAREST_GOAL_SHARE = 0.05;
  private static final int SHORTCUTS = 40;
  private static final double STEP_M = 0.35;
  private static final double LEAST_WEIGHT_M = 0.25;

  private final CollisionCheck check;
  private final List<Axis> axes;
  private final double[] weights;
  private final Consumer<String> hits;
  private final SplittableRandom random = new SplittableRandom(0);

  /** {@code hits} is told the name of each obstacle that stops a branch. */
  RrtConnect(CollisionCheck check, Consumer<String> hits) {
    this.check = check;
    this.hits = hits;
    axes = check.arm().chain().axes();
    weights =
        IntStream.range(0, axes.size())
            .mapToDouble(i -> Math.max(LEAST_WEIGHT_M, check.arm().leverM(i)))
            .toArray();
  }

  /** A free path from the start to one of the goals, all of which are free themselves. */
  Optional<List<double[]>> connect(double[] start, List<double[]> goals) {
    List<double[]> nearestFirst =
        goals.stream().sorted(Comparator.comparingDouble(goal -> distance(start, goal))).toList();
    if (isFree(start, nearestFirst.get(0))) {
      return Optional.of(List.of(start, nearestFirst.get(0)));
    }
    // The trees take whichever goal they meet first, which may be a long swing away.
    return search(start, nearestFirst.subList(0, 1), NEAREST_GOAL_SHARE)
        .or(() -> search(start, nearestFirst, 1));
  }

  private Optional<List<double[]>> search(
      double[] start, List<double[]> goals, double shareOfEffort) {
    List<Twig> fromStart = new ArrayList<>(List.of(new Twig(start, null)));
    List<Twig> fromGoals = new ArrayList<>();
    goals.forEach(goal -> fromGoals.add(new Twig(goal, null)));
    double deadline = check.checks() + shareOfEffort * MOST_CHECKS;
    for (int draw = 0; draw < shareOfEffort * MOST_DRAWS && check.checks() < deadline; draw++) {
      boolean startLeads = fromStart.size() <= fromGoals.size();
      List<Twig> leader = startLeads ? fromStart : fromGoals;
      List<Twig> follower = startLeads ? fromGoals : fromStart;
      double[] aim = draw(start, goals.get(draw % goals.size()));
      Twig grown = step(leader, nearest(leader, aim), aim);
      if (grown != null) {
        Twig met = nearest(follower, grown.joints);
        while (met != null && !Arrays.equals(met.joints, grown.joints)) {
          met = step(follower, met, grown.joints);
        }
        if (met != null) {
          return Optional.of(shortened(startLeads ? joined(grown, met) : joined(met, grown)));
        }
      }
    }
    return Optional.empty();
  }

  private static List<double[]> joined(Twig fromStart, Twig fromGoal) {
    List<double[]> path = new ArrayList<>(fromStart.toRoot());
    Collections.reverse(path);
    fromGoal.toRoot().stream().skip(1).forEach(path::add);
    return path;
  }

  /** A joint that can turn more than once gains nothing by going over half a turn astray. */
  private double[] draw(double[] start, double[] goal) {
    double[] joints = new double[start.length];
    for (int i = 0; i < joints.length; i++) {
      Axis axis = axes.get(i);
      double stray = axis.slides() ? Double.POSITIVE_INFINITY : Math.PI;
      double least = axis.clamp(Math.min(start[i], goal[i]) - stray);
      joints[i] =
          least + random.nextDouble() * (axis.clamp(Math.max(start[i], goal[i]) + stray) - least);
    }
    return joints;
  }

  private @Nullable Twig step(List<Twig> tree, Twig from, double[] aim) {
    double distance = distance(from.joints, aim);
    double[] to =
        distance <= STEP_M ? aim : Trajectory.between(from.joints, aim, STEP_M / distance);
    if (!isFree(to, from.joints)) {
      return null;
    }
    Twig twig = new Twig(to, from);
    tree.add(twig);
    return twig;
  }

  private boolean isFree(double[] from, double[] to) {
    boolean free = check.isFree(from, to);
    if (!free) {
      hits.accept(check.inTheWay());
    }
    return free;
  }

  private Twig nearest(List<Twig> tree, double[] joints) {
    Twig nearest = tree.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Twig twig : tree) {
      double distance = distance(twig.joints, joints);
      if (distance < least) {
        least = distance;
        nearest = twig;
      }
    }
    return nearest;
  }

  private double distance(double[] from, double[] to) {
    double squared = 0;
    for (int i = 0; i < from.length; i++) {
      double apart = weights[i] * (to[i] - from[i]);
      squared += apart * apart;
    }
    return Math.sqrt(squared);
  }

  private List<double[]> shortened(List<double[]> path) {
    for (int attempt = 0; attempt < SHORTCUTS && path.size() > 2; attempt++) {
      int first = random.nextInt(path.size() - 2);
      int last = random.nextInt(first + 2, path.size());
      if (check.isFree(path.get(first), path.get(last))) {
        path.subList(first + 1, last).clear();
      }
    }
    return path;
  }
}
