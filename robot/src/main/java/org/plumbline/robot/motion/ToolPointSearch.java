package org.plumbline.robot.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Vector;

/**
 * A way for the tool point alone: A* over a lattice of 26 neighbours, through points that have a
 * clearance (UniManip, Eq. 12 and 13), and then shortened. Points are measured only when reached.
 */
final class ToolPointSearch {
  private record Open(int node, double estimate) {}

  private static final double FINEST_STEP_M = 0.03;
  private static final int STEPS_BETWEEN_ENDS = 24;

  /** How many steps the way may stray outside the box around its ends. */
  private static final int DETOUR = 16;

  private static final int MOST_EXPANSIONS = 4000;

  private final CollisionCheck check;
  private final Vector start;
  private final Vector goal;
  private final double clearanceM;
  private final double atStartM;
  private final double atGoalM;
  private final double stepM;

  ToolPointSearch(CollisionCheck check, Vector start, Vector goal, double clearanceM) {
    this.check = check;
    this.start = start;
    this.goal = goal;
    this.clearanceM = clearanceM;
    atStartM = Math.max(0, check.clearanceM(start, clearanceM));
    atGoalM = Math.max(0, check.clearanceM(goal, clearanceM));
    stepM = Math.max(FINEST_STEP_M, start.distanceTo(goal) / STEPS_BETWEEN_ENDS);
  }

  /** The corners of the way, with its ends. */
  Optional<List<Vector>> find() {
    return sees(start, goal)
        ? Optional.of(List.of(start, goal))
        : new Lattice().search().map(this::shortened);
  }

  /** An end may be nearer to things than the clearance, so the demand grows from each end. */
  private boolean isClear(Vector point) {
    double nearEnd =
        Math.min(atStartM + point.distanceTo(start) / 2, atGoalM + point.distanceTo(goal) / 2)
            - stepM;
    double neededM = Math.max(check.marginM(), Math.min(clearanceM, nearEnd));
    return check.clearanceM(point, neededM) >= neededM;
  }

  private boolean sees(Vector from, Vector to) {
    int steps = (int) Math.ceil(from.distanceTo(to) / (FINEST_STEP_M / 2));
    return IntStream.range(1, steps)
        .allMatch(i -> isClear(from.plus(to.minus(from).times(i / (double) steps))));
  }

  private List<Vector> shortened(List<Vector> way) {
    List<Vector> corners = new ArrayList<>(List.of(start));
    for (int at = 0; at < way.size() - 1; ) {
      int next = way.size() - 1;
      while (next > at + 1 && !sees(way.get(at), way.get(next))) {
        next--;
      }
      corners.add(way.get(next));
      at = next;
    }
    return corners;
  }

  /** The lattice is a cube of nodes, one of which is the start. */
  private final class Lattice {
    private static final int SIDE = STEPS_BETWEEN_ENDS + 2 * DETOUR + 3;
    private static final float BLOCKED = -1;

    private final Vector span = goal.minus(start).times(1 / stepM);
    private final int first =
        (offset(span.x()) * SIDE + offset(span.y())) * SIDE + offset(span.z());

    /** One more than the steps from the start, so that zero can mean not yet measured. */
    private final float[] cost = new float[SIDE * SIDE * SIDE];

    private final int[] cameFrom = new int[cost.length];
    private final BitSet closed = new BitSet();
    private final PriorityQueue<Open> open =
        new PriorityQueue<>(Comparator.comparingDouble(Open::estimate));

    Optional<List<Vector>> search() {
      cost[first] = 1;
      open.add(new Open(first, 0));
      for (int expansions = 0; !open.isEmpty() && expansions < MOST_EXPANSIONS; ) {
        int node = open.remove().node();
        if (pointOf(node).distanceTo(goal) < 2 * stepM && sees(pointOf(node), goal)) {
          List<Vector> way = new ArrayList<>(List.of(goal));
          for (int at = node; at != first; at = cameFrom[at]) {
            way.add(0, pointOf(at));
          }
          way.add(0, start);
          return Optional.of(way);
        }
        if (!closed.get(node) && !isOnRim(node)) {
          closed.set(node);
          expansions++;
          expand(node);
        }
      }
      return Optional.empty();
    }

    private void expand(int node) {
      for (int i = 0; i < 27; i++) {
        int x = i / 9 - 1;
        int y = i / 3 % 3 - 1;
        int z = i % 3 - 1;
        int next = node + (x * SIDE + y) * SIDE + z;
        if (cost[next] == 0) {
          cost[next] = isClear(pointOf(next)) ? Float.POSITIVE_INFINITY : BLOCKED;
        }
        float through = cost[node] + (float) Math.sqrt(x * x + y * y + z * z);
        if (through < cost[next] && !closed.get(next)) {
          cost[next] = through;
          cameFrom[next] = node;
          open.add(new Open(next, through + stepsToGoal(next)));
        }
      }
    }

    /** The length of the shortest way on an empty lattice, which never overestimates. */
    private double stepsToGoal(int node) {
      Vector rest = goal.minus(pointOf(node)).times(1 / stepM);
      double[] sides = {Math.abs(rest.x()), Math.abs(rest.y()), Math.abs(rest.z())};
      Arrays.sort(sides);
      return sides[2] + (Math.sqrt(2) - 1) * sides[1] + (Math.sqrt(3) - Math.sqrt(2)) * sides[0];
    }

    private int offset(double steps) {
      return (int) Math.round((SIDE - 1 - steps) / 2);
    }

    private boolean isOnRim(int node) {
      int last = SIDE - 1;
      return node / (SIDE * SIDE) % last == 0
          || node / SIDE % SIDE % last == 0
          || node % SIDE % last == 0;
    }

    private Vector pointOf(int node) {
      int x = node / (SIDE * SIDE) - first / (SIDE * SIDE);
      int y = node / SIDE % SIDE - first / SIDE % SIDE;
      int z = node % SIDE - first % SIDE;
      return new Vector(start.x() + x * stepM, start.y() + y * stepM, start.z() + z * stepM);
    }
  }
}
