package org.plumbline.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.plan.TurnShift;
import org.plumbline.ontology.team.Robot;
import org.plumbline.rules.Rules;

/** Keeps one {@link Assignment} for each member of the frontier. */
public final class Planner {
  /** A crew is a set of bits in a long. */
  public static final int MOST_ROBOTS = Long.SIZE;

  private final Wall wall;
  private final TaskGraph graph;
  private final Strategy strategy;

  private Team team;

  public Planner(Wall wall, List<Robot> robots, Strategy strategy) {
    this.wall = wall;
    this.graph = new TaskGraph(wall);
    this.strategy = strategy;
    this.team = new Team(robots, List.of(), wall, graph);
  }

  /** Loads the solver, which takes a while, so that another thread can do it ahead of need. */
  public static void preload() {
    CrewSolver.preload();
  }

  /**
   * Brings the plan up to date with the beliefs and the team.
   *
   * @param afterHumanEvent this event showed that a person changed the wall
   * @return whether there was anything to solve
   */
  public boolean update(Draft draft, Obstructions people, boolean afterHumanEvent, Rules rules) {
    if (!team.isCurrent(draft.world())) {
      team = Team.inService(draft.world(), wall, graph);
    }
    Set<String> frontier = graph.frontier(Allocation.installedIn(draft.world()));
    for (Steering member : draft.world().all(Steering.class)) {
      if (frontier.contains(member.id()) && member.keepsItOut(draft.world())) {
        frontier.remove(member.id());
      }
    }
    for (Assignment assignment : draft.world().all(Assignment.class)) {
      if (!frontier.contains(assignment.id())) {
        draft.remove(Assignment.class, assignment.id());
      }
    }
    List<Task> tasks =
        tasks(
            frontier,
            draft,
            people,
            afterHumanEvent && strategy == Strategy.FULL_REPLANNING,
            rules);
    boolean solves = tasks.stream().anyMatch(task -> !task.pinned);
    if (solves && strategy == Strategy.LEAST_LOADED) {
      assign(LeastLoaded.solve(tasks), draft);
    } else if (solves) {
      solve(tasks, draft);
    }
    countEdits(draft, afterHumanEvent);
    return solves;
  }

  /**
   * Gives the draft the plan of another world, in place of solving. What is under way is the
   * draft's own.
   */
  public static void copy(World planned, Draft draft) {
    World own = draft.world();
    own.all(Assignment.class).stream()
        .filter(task -> planned.find(Assignment.class, task.id()).isEmpty())
        .forEach(task -> draft.remove(Assignment.class, task.id()));
    for (Assignment task : planned.all(Assignment.class)) {
      draft.put(
          task.withStartOrder(
              own.find(Assignment.class, task.id())
                  .filter(same -> same.robots().equals(task.robots()))
                  .map(Assignment::startOrder)
                  .orElse(0)));
    }
  }

  private void solve(List<Task> tasks, Draft draft) {
    tasks.sort(Comparator.comparingDouble(task -> -team.criticalPathS(task.member().id())));
    Allocation best = CrewSolver.solve(Allocation.of(tasks, team, graph, wall, draft));
    assign(best.tasks, draft);
    for (Turn turn : best.turns) {
      String member = turn.work.member.id();
      if (turn.steps == 0) {
        draft.remove(TurnShift.class, member);
      } else {
        draft.put(new TurnShift(member, turn.steps));
      }
      draft
          .world()
          .find(Assignment.class, member)
          .ifPresent(
              assignment ->
                  draft.put(assignment.withUrgencyS(team.criticalPathS(member) + turn.shiftS())));
    }
  }

  /** A task for each member that the team can install, pinned where its crew is to stay. */
  private List<Task> tasks(
      Set<String> frontier, Draft draft, Obstructions people, boolean afresh, Rules rules) {
    List<Obstruction> obstructions =
        frontier.stream().flatMap(member -> people.of(member).stream()).toList();
    Set<Infeasible> givenUp =
        obstructions.isEmpty()
            ? Set.of()
            : Set.copyOf(rules.run(obstructions).all(Infeasible.class));
    List<Task> tasks = new ArrayList<>();
    for (String member : frontier) {
      Work work = team.workOn(member);
      if (work.capable.length == 0) {
        assign(member, List.of(), draft);
        continue;
      }
      long obstructed = obstructions.isEmpty() ? 0 : team.obstructed(people.of(member));
      Assignment last = draft.world().find(Assignment.class, member).orElse(null);
      if (last == null || team.mask(last.robots()) == 0 || (afresh && !last.started())) {
        tasks.add(new Task(work, null, obstructed, false));
        continue;
      }
      Crew crew = team.crew(last.robots());
      boolean hasBetterWay =
          !givenUp.isEmpty()
              && last.robots().stream()
                  .anyMatch(robot -> givenUp.contains(new Infeasible(robot, member)))
              && Arrays.stream(work.capable).anyMatch(other -> (other & obstructed) == 0);
      tasks.add(new Task(work, crew, obstructed, work.suits(crew) && !hasBetterWay));
    }
    return tasks;
  }

  private void assign(List<Task> tasks, Draft draft) {
    tasks.stream()
        .filter(task -> !task.pinned)
        .forEach(task -> assign(task.member().id(), task.crew().ids(), draft));
  }

  private void assign(String member, List<String> robots, Draft draft) {
    if (draft
        .world()
        .find(Assignment.class, member)
        .filter(last -> last.robots().equals(robots))
        .isEmpty()) {
      draft.put(new Assignment(member, robots, team.criticalPathS(member), 0));
    }
  }

  private static void countEdits(Draft draft, boolean afterHumanEvent) {
    int edits = 0;
    for (Draft.Edit edit : draft.edits()) {
      if (edit.before() instanceof Assignment before
          && edit.after() instanceof Assignment after
          && !before.robots().equals(after.robots())) {
        edits++;
      }
    }
    if (afterHumanEvent || edits > 0) {
      PlanStability sofar = PlanStability.in(draft.world());
      draft.put(new PlanStability(Job.ID, sofar.replans() + 1, sofar.reassignments() + edits));
    }
  }
}
