package org.plumbline.planning;

import ai.timefold.solver.core.api.score.analysis.ConstraintAnalysis;
import ai.timefold.solver.core.api.score.analysis.ScoreAnalysis;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoftlong.HardMediumSoftLongScore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Assignment;

/**
 * Timefold's analysis of the plan with one member given to one crew, and all else as it is.
 *
 * @param score hard, medium and soft; the nearer to zero the better
 * @param constraints each constraint that costs something, and what it costs
 * @param broken the hard constraints that this crew breaks
 * @param finishS the forecast time to the end of the wall
 */
public record CrewScore(
    List<String> robots,
    boolean isChosen,
    String score,
    Map<String, String> constraints,
    List<String> broken,
    double finishS) {
  private static final int MOST_SHOWN = 8;

  /** The member's crew, then the best of the others. It must have an assignment in this world. */
  public static List<CrewScore> of(String member, Wall wall, World world, Instant now) {
    TaskGraph graph = new TaskGraph(wall);
    Team team = Team.inService(world, wall, graph);
    Obstructions people = new Obstructions(wall, world, now);
    List<Task> tasks =
        world.all(Assignment.class).stream()
            .filter(other -> !other.id().equals(member) && team.mask(other.robots()) != 0)
            .map(other -> new Task(team.workOn(other.id()), team.crew(other.robots()), 0, true))
            .collect(Collectors.toCollection(ArrayList::new));
    Task asked = new Task(team.workOn(member), null, team.obstructed(people.of(member)), false);
    tasks.add(asked);
    Allocation plan = Allocation.of(tasks, team, graph, wall, new Draft(world, now));
    List<String> chosen = world.get(Assignment.class, member).robots();
    Set<Crew> crews = new LinkedHashSet<>(asked.crews);
    if (team.mask(chosen) != 0) {
      crews.add(team.crew(chosen));
    }
    Map<Crew, ScoreAnalysis<HardMediumSoftLongScore>> analyses = new LinkedHashMap<>();
    for (Crew crew : crews) {
      asked.crew = crew;
      analyses.put(crew, CrewSolver.analyse(plan));
    }
    return analyses.entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<Crew, ScoreAnalysis<HardMediumSoftLongScore>> each) ->
                        !each.getKey().ids().equals(chosen))
                .thenComparing(each -> each.getValue().score().negate()))
        .limit(MOST_SHOWN)
        .map(each -> of(each.getKey().ids(), each.getKey().ids().equals(chosen), each.getValue()))
        .toList();
  }

  private static CrewScore of(
      List<String> robots, boolean isChosen, ScoreAnalysis<HardMediumSoftLongScore> analysis) {
    Map<String, String> costs = new TreeMap<>();
    List<String> broken = new ArrayList<>();
    double finishS = 0;
    for (ConstraintAnalysis<HardMediumSoftLongScore> constraint : analysis.constraintAnalyses()) {
      if (!constraint.score().isZero()) {
        costs.put(constraint.constraintName(), constraint.score().toShortString());
      }
      if (constraint.score().hardScore() < 0) {
        broken.add(constraint.constraintName());
      }
      if (constraint.constraintName().equals(AssignmentConstraints.FINISH_SOONEST)) {
        finishS = -constraint.score().softScore() / (double) AssignmentConstraints.SOFT_PER_SECOND;
      }
    }
    return new CrewScore(robots, isChosen, analysis.score().toString(), costs, broken, finishS);
  }
}
