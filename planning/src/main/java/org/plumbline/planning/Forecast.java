package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.planning.internal.Operations;

/**
 * Predicts when the wall will be finished, by list scheduling (Graham, 1966) in the order that the
 * robots really work. A member with no crew yet takes the quickest one when its turn comes. A run
 * costs O(members × crews).
 */
final class Forecast {

  private final Map<Work, Integer> places = new HashMap<>();
  private final Work[] work;
  private final int[][] dependents;
  private final int[] waitsFor;
  private final double[] afterS;
  private final long[] kept;
  private final double[] freeAtS;
  private final BitSet claimed = new BitSet();
  private final int started;
  private final double[] pathS;

  /** A forecast in which the pinned tasks keep their crews. */
  Forecast(
      List<Task> tasks,
      Horizon horizon,
      Set<String> installed,
      Team team,
      TaskGraph graph,
      Wall wall,
      Draft draft) {
    World world = draft.world();
    work = horizon.work().toArray(Work[]::new);
    started = horizon.started();
    pathS =
        horizon.work().stream().mapToDouble(each -> team.criticalPathS(each.member.id())).toArray();
    Arrays.stream(work).forEach(each -> places.put(each, places.size()));
    dependents = new int[work.length][];
    waitsFor = new int[work.length];
    afterS = new double[work.length];
    kept = new long[work.length];
    for (int i = 0; i < work.length; i++) {
      Member member = work[i].member;
      dependents[i] =
          graph.dependents(member.id()).stream()
              .map(id -> places.get(team.workOn(id)))
              .filter(Objects::nonNull)
              .mapToInt(Integer::intValue)
              .toArray();
      waitsFor[i] =
          (int) member.prerequisites().stream().filter(id -> !installed.contains(id)).count();
      afterS[i] =
          graph.dependents(member.id()).stream()
              .filter(id -> !installed.contains(id))
              .mapToDouble(team::criticalPathS)
              .max()
              .orElse(0);
      claimed.set(i, world.find(Claim.class, member.id()).isPresent());
    }
    tasks.stream()
        .filter(task -> task.pinned)
        .forEach(task -> kept[place(task)] = task.crew().mask());
    freeAtS =
        team.robots().stream()
            .mapToDouble(
                robot ->
                    Operations.secondsOf(robot.id(), world) - secondsIntoTask(robot, wall, draft))
            .toArray();
  }

  /** The time to the end of the wall, with these crews and turns. */
  double finishS(List<Task> chosen, List<Turn> turns) {
    long[] crews = kept.clone();
    chosen.forEach(task -> crews[place(task)] = task.crew().mask());
    return new Run(crews, order(turns)).toEnd();
  }

  /**
   * The members' places, most urgent first. Turns move few of them far, so this is insertion sort.
   */
  private int[] order(List<Turn> turns) {
    double[] urgency = pathS.clone();
    turns.forEach(turn -> urgency[requireNonNull(places.get(turn.work))] += turn.shiftS());
    int[] order = new int[work.length];
    for (int task = 0; task < order.length; task++) {
      int at = task;
      for (; at > started && goesAfter(order[at - 1], task, urgency); at--) {
        order[at] = order[at - 1];
      }
      order[at] = task;
    }
    return order;
  }

  private boolean goesAfter(int one, int other, double[] urgency) {
    return work[one].priority == work[other].priority
        ? urgency[one] < urgency[other]
        : work[one].priority < work[other].priority;
  }

  private int place(Task task) {
    return requireNonNull(places.get(task.work));
  }

  private static @Nullable String memberAdvancedBy(Command command) {
    return switch (CommandKind.of(command)) {
      case ASSEMBLY -> command.handled();
      case PROPOSED, OPERATION -> null;
    };
  }

  /** How much of its present task the robot has behind it. */
  private static double secondsIntoTask(Robot robot, Wall wall, Draft draft) {
    World world = draft.world();
    ConstraintState state = world.get(ConstraintState.class, robot.id());
    Optional<Command> open =
        Optional.ofNullable(state.openCommand()).map(id -> world.get(Command.class, id));
    String inHand = state.holding() != null ? state.holding() : state.atStockFor();
    String id = open.isEmpty() ? inHand : memberAdvancedBy(open.get());
    if (id == null
        || world
            .find(Assignment.class, id)
            .filter(task -> task.started() && task.robots().contains(robot.id()))
            .isEmpty()) {
      return 0;
    }
    Member member = wall.member(id);
    double moved =
        state.holding() != null || state.atStockFor() != null
            ? robot.secondsFor(Skill.MOVE, member)
            : 0;
    double picked = state.holding() != null ? robot.secondsFor(Skill.PICK, member) : 0;
    double running =
        open.map(
                command ->
                    Math.min(
                        Duration.between(command.issuedAt(), draft.now()).toMillis() / 1000.0,
                        robot.secondsFor(command.skill(), member)))
            .orElse(0.0);
    return moved + picked + running;
  }

  /** One pass through the rest of the build. */
  private final class Run {
    private final long[] crews;
    private final int[] order;
    private final int[] rank = new int[work.length];
    private final int[] waiting = waitsFor.clone();
    private final double[] free = freeAtS.clone();
    private final double[] endS = new double[work.length];
    private final int[] running = new int[work.length];

    /** By rank. */
    private final BitSet ready = new BitSet();

    private int runningCount;
    private double nowS;
    private double finishS;

    Run(long[] crews, int[] order) {
      this.crews = crews;
      this.order = order;
      for (int i = 0; i < order.length; i++) {
        rank[order[i]] = i;
      }
      for (int i = 0; i < work.length; i++) {
        if (claimed.get(i)) {
          running[runningCount++] = i;
        } else if (i < started) {
          begin(i, crews[i], Double.NEGATIVE_INFINITY);
        } else if (waiting[i] == 0) {
          ready.set(rank[i]);
        }
      }
    }

    double toEnd() {
      giveIdleRobotsWork();
      while (runningCount > 0) {
        completeNext();
        giveIdleRobotsWork();
      }
      return finishS;
    }

    private void giveIdleRobotsWork() {
      long idle = 0;
      for (int robot = 0; robot < free.length; robot++) {
        idle |= free[robot] <= nowS ? 1L << robot : 0;
      }
      for (int i = ready.nextSetBit(0); i >= 0 && idle != 0; i = ready.nextSetBit(i + 1)) {
        int task = order[i];
        long crew = crews[task] != 0 ? crews[task] : quickestCrew(work[task], idle);
        if ((crew & idle) != 0) {
          begin(task, crew, nowS);
          idle &= ~crew;
        }
      }
    }

    private long quickestCrew(Work job, long idle) {
      long best = 0;
      double bestS = Double.POSITIVE_INFINITY;
      for (long crew : job.capable) {
        double doneS =
            (crew & idle) == 0 ? Double.POSITIVE_INFINITY : job.finishS(crew, free, nowS);
        if (doneS < bestS) {
          best = crew;
          bestS = doneS;
        }
      }
      return best;
    }

    private void begin(int task, long crew, double notBeforeS) {
      endS[task] = Math.max(0, work[task].finishS(crew, free, notBeforeS));
      for (long rest = crew; rest != 0; rest &= rest - 1) {
        free[Long.numberOfTrailingZeros(rest)] = endS[task];
      }
      ready.clear(rank[task]);
      running[runningCount++] = task;
    }

    /** Moves on to the next end of a task, and completes every task that ends then. */
    private void completeNext() {
      nowS = Double.POSITIVE_INFINITY;
      for (int i = 0; i < runningCount; i++) {
        nowS = Math.min(nowS, endS[running[i]]);
      }
      for (int i = runningCount - 1; i >= 0; i--) {
        int task = running[i];
        if (endS[task] <= nowS) {
          running[i] = running[--runningCount];
          finishS = Math.max(finishS, nowS + afterS[task]);
          for (int dependent : dependents[task]) {
            ready.set(rank[dependent], --waiting[dependent] == 0);
          }
        }
      }
    }
  }
}
