package org.plumbline.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;

/**
 * Predicts when the wall will be finished, by list scheduling (Graham, 1966) in the order that the
 * robots really work. A member with no crew yet takes the quickest one when its turn comes. A run
 * costs O(members × crews).
 */
final class Forecast {
  /** Members past the frontier that are scheduled. Only their critical path stands for the rest. */
  private static final int HORIZON = 100;

  private final Map<Work, Integer> places = new HashMap<>();
  private final Work[] work;
  private final int[][] dependents;
  private final int[] waitsFor;
  private final double[] afterS;
  private final long[] kept;
  private final double[] freeAtS;
  private final BitSet claimed = new BitSet();
  private int started;

  /** A forecast in which the pinned tasks keep their crews. */
  Forecast(
      List<Task> tasks, Set<String> installed, Team team, TaskGraph graph, Wall wall, Draft draft) {
    World world = draft.world();
    Set<String> pinned =
        tasks.stream()
            .filter(task -> task.pinned)
            .map(task -> task.member().id())
            .collect(Collectors.toSet());
    work = inWorkingOrder(tasks, pinned, installed, team, wall, world);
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
      started += startOrder(member.id(), pinned, world) < Integer.MAX_VALUE ? 1 : 0;
    }
    tasks.stream()
        .filter(task -> task.pinned)
        .forEach(task -> kept[place(task)] = task.crew().mask());
    freeAtS =
        team.robots().stream().mapToDouble(robot -> -secondsIntoTask(robot, wall, draft)).toArray();
  }

  /** The time to the end of the wall, if these tasks keep the crews that they have now. */
  double finishS(List<Task> chosen) {
    long[] crews = kept.clone();
    chosen.forEach(task -> crews[place(task)] = task.crew().mask());
    return new Run(crews).toEnd();
  }

  private int place(Task task) {
    return requireNonNull(places.get(task.work));
  }

  private static Work[] inWorkingOrder(
      List<Task> tasks,
      Set<String> pinned,
      Set<String> installed,
      Team team,
      Wall wall,
      World world) {
    Set<String> frontier =
        tasks.stream().map(task -> task.member().id()).collect(Collectors.toSet());
    Comparator<String> mostUrgent =
        Comparator.comparingDouble((String id) -> -team.criticalPathS(id))
            .thenComparing(Comparator.naturalOrder());
    Stream<String> later =
        wall.ids().stream()
            .filter(id -> !installed.contains(id) && !frontier.contains(id))
            .sorted(mostUrgent)
            .limit(HORIZON);
    Map<String, Integer> startOrders = new HashMap<>();
    frontier.forEach(id -> startOrders.put(id, startOrder(id, pinned, world)));
    return Stream.concat(frontier.stream(), later)
        .sorted(
            Comparator.comparingInt((String id) -> startOrders.getOrDefault(id, Integer.MAX_VALUE))
                .thenComparing(mostUrgent))
        .map(team::workOn)
        .toArray(Work[]::new);
  }

  private static int startOrder(String member, Set<String> pinned, World world) {
    return world
        .find(Assignment.class, member)
        .filter(assignment -> assignment.started() && pinned.contains(member))
        .map(Assignment::startOrder)
        .orElse(Integer.MAX_VALUE);
  }

  /** How much of its present task the robot has behind it. */
  private static double secondsIntoTask(Robot robot, Wall wall, Draft draft) {
    World world = draft.world();
    ConstraintState state = world.get(ConstraintState.class, robot.id());
    Optional<Command> open =
        Optional.ofNullable(state.openCommand()).map(id -> world.get(Command.class, id));
    String id =
        open.map(Command::member)
            .orElse(state.holding() != null ? state.holding() : state.atStockFor());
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
    private final int[] waiting = waitsFor.clone();
    private final double[] free = freeAtS.clone();
    private final double[] endS = new double[work.length];
    private final int[] running = new int[work.length];
    private final BitSet ready = new BitSet();
    private int runningCount;
    private double nowS;
    private double finishS;

    Run(long[] crews) {
      this.crews = crews;
      for (int i = 0; i < work.length; i++) {
        if (claimed.get(i)) {
          running[runningCount++] = i;
        } else if (i < started) {
          begin(i, crews[i], Double.NEGATIVE_INFINITY);
        } else if (waiting[i] == 0) {
          ready.set(i);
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
        long crew = crews[i] != 0 ? crews[i] : quickestCrew(work[i], idle);
        if ((crew & idle) != 0) {
          begin(i, crew, nowS);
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
      ready.clear(task);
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
            ready.set(dependent, --waiting[dependent] == 0);
          }
        }
      }
    }
  }
}
