package org.plumbline.bench;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;

/**
 * The shortest build that any planner could reach, by CP-SAT, with the simulator's times and a
 * camera that takes none. It shares no code with the planner.
 */
final class OptimalSchedule {
  /** The two are equal when the solver proved its schedule the best. */
  record Result(double boundS, double bestS) {}

  private record Stint(Member member, Robot robot, BoolVar chosen, long ticks) {}

  private static final double TICKS_PER_SECOND = 100;
  private static final long HORIZON = 1_000_000;
  private static final double TIME_LIMIT_S = 10;

  static {
    Loader.loadNativeLibraries();
  }

  private final CpModel model = new CpModel();
  private final Wall wall;
  private final List<Robot> team;
  private final Map<String, IntVar> ends = new HashMap<>();
  private final Map<String, IntVar> starts = new HashMap<>();
  private final List<Stint> stints = new ArrayList<>();

  OptimalSchedule(Wall wall, List<Robot> team) {
    this.wall = wall;
    this.team = team;
  }

  Result solve() {
    IntVar makespan = model.newIntVar(0, HORIZON, "makespan");
    wall.members().forEach(this::addMember);
    for (Member member : wall.members()) {
      model.addLessOrEqual(end(member.id()), makespan);
      member
          .prerequisites()
          .forEach(support -> model.addLessOrEqual(end(support), start(member.id())));
    }
    for (Robot robot : team) {
      List<Stint> own = stints.stream().filter(stint -> stint.robot().equals(robot)).toList();
      List<IntervalVar> busy =
          own.stream()
              .map(
                  stint ->
                      model.newOptionalFixedSizeIntervalVar(
                          LinearExpr.affine(end(stint.member().id()), 1, -stint.ticks()),
                          stint.ticks(),
                          stint.chosen(),
                          ""))
              .toList();
      model.addNoOverlap(busy);
      addLoadBounds(own, makespan);
    }
    model.minimize(makespan);
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds(TIME_LIMIT_S)
        .setNumWorkers(8)
        .setRelativeGapLimit(0.002);
    CpSolverStatus status = solver.solve(model);
    if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
      throw new IllegalStateException("CP-SAT found no schedule: " + status);
    }
    return new Result(
        solver.bestObjectiveBound() / TICKS_PER_SECOND, solver.objectiveValue() / TICKS_PER_SECOND);
  }

  /** Every set of robots that can lift the member is a choice. */
  private void addMember(Member member) {
    starts.put(member.id(), model.newIntVar(0, HORIZON, ""));
    ends.put(member.id(), model.newIntVar(0, HORIZON, ""));
    List<com.google.ortools.sat.Literal> choices = new ArrayList<>();
    LinearExprBuilder finish = LinearExpr.newBuilder().add(start(member.id()));
    for (int set = 1; set < 1 << team.size(); set++) {
      List<Robot> crew = BitSet.valueOf(new long[] {set}).stream().mapToObj(team::get).toList();
      if (crew.stream().mapToDouble(Robot::payloadKg).sum() >= member.massKg()) {
        BoolVar chosen = model.newBoolVar("");
        double installS =
            crew.stream()
                .mapToDouble(robot -> robot.secondsFor(Skill.INSTALL, member))
                .max()
                .orElseThrow();
        List<Stint> own =
            crew.stream()
                .map(
                    robot ->
                        new Stint(
                            member,
                            robot,
                            chosen,
                            (long)
                                (TICKS_PER_SECOND
                                    * (robot.secondsFor(Skill.MOVE, member)
                                        + robot.secondsFor(Skill.PICK, member)
                                        + installS))))
                .toList();
        stints.addAll(own);
        choices.add(chosen);
        finish.addTerm(chosen, own.stream().mapToLong(Stint::ticks).max().orElseThrow());
      }
    }
    model.addExactlyOne(choices);
    model.addEquality(end(member.id()), finish);
  }

  /** Implied constraints that tighten the bound: the work between two members must fit there. */
  private void addLoadBounds(List<Stint> own, IntVar makespan) {
    Map<String, Set<String>> before = new HashMap<>();
    wall.ids().forEach(id -> before.put(id, ancestors(id)));
    BiPredicate<String, String> precedes = (a, b) -> before.getOrDefault(b, Set.of()).contains(a);
    model.addLessOrEqual(load(own, id -> true), makespan);
    for (String first : wall.ids()) {
      model.addLessOrEqual(load(own, id -> precedes.test(first, id)).add(end(first)), makespan);
      model.addLessOrEqual(load(own, id -> precedes.test(id, first)), start(first));
      for (String last : wall.ids()) {
        if (precedes.test(first, last)) {
          model.addLessOrEqual(
              load(own, id -> precedes.test(first, id) && precedes.test(id, last)).add(end(first)),
              start(last));
        }
      }
    }
  }

  private static LinearExprBuilder load(List<Stint> own, Predicate<String> counts) {
    LinearExprBuilder load = LinearExpr.newBuilder();
    own.stream()
        .filter(stint -> counts.test(stint.member().id()))
        .forEach(stint -> load.addTerm(stint.chosen(), stint.ticks()));
    return load;
  }

  private Set<String> ancestors(String member) {
    return wall.member(member).prerequisites().stream()
        .flatMap(support -> Stream.concat(Stream.of(support), ancestors(support).stream()))
        .collect(Collectors.toSet());
  }

  private IntVar start(String member) {
    return requireNonNull(starts.get(member));
  }

  private IntVar end(String member) {
    return requireNonNull(ends.get(member));
  }
}
