package org.plumbline.planning;

import static org.plumbline.planning.Fixtures.member;
import static org.plumbline.planning.Fixtures.robot;

import ai.timefold.solver.test.api.score.stream.ConstraintVerifier;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.team.Robot;

class AssignmentConstraintsTest {
  private static final ConstraintVerifier<AssignmentConstraints, Allocation> VERIFIER =
      ConstraintVerifier.build(
          new AssignmentConstraints(), Allocation.class, Task.class, Turn.class);

  private final Wall wall =
      Fixtures.wall(
          member("light", 0, 5),
          member("twin", 0, 5),
          member("heavy", 0, 15),
          member("far", 9, 5),
          member("nailed", 0, 5).ordered(List.of(), List.of("nailer"), List.of()));
  private final List<Robot> robots =
      List.of(robot("a", 10, 0, 3.0), robot("b", 10, 0, null, "nailer"));
  private final TaskGraph graph = new TaskGraph(wall);
  private Team team =
      new Team(robots, List.of(new Handling("far", 2, List.of("a"), null)), wall, graph);

  @Test
  void crewCanLiftMember() {
    VERIFIER
        .verifyThat(AssignmentConstraints::crewCanLiftMember)
        .given(task("heavy", "a"), task("heavy", "a", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void crewReachesMember() {
    VERIFIER
        .verifyThat(AssignmentConstraints::crewReachesMember)
        .given(task("far", "a"), task("far", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void crewHasTools() {
    VERIFIER
        .verifyThat(AssignmentConstraints::crewHasTools)
        .given(task("nailed", "a"), task("nailed", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void crewIsAsLargeAsRulesDemand() {
    VERIFIER
        .verifyThat(AssignmentConstraints::crewIsAsLargeAsRulesDemand)
        .given(task("far", "b"), task("far", "a", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void crewHasNoForbiddenRobot() {
    VERIFIER
        .verifyThat(AssignmentConstraints::crewHasNoForbiddenRobot)
        .given(task("far", "b"), task("far", "a", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void keepClearOfPeople() {
    Task blocked = task("light", "a");
    Task clear = task("light", "b");
    blocked.obstructed = team.mask(List.of("a"));
    clear.obstructed = blocked.obstructed;
    VERIFIER
        .verifyThat(AssignmentConstraints::keepClearOfPeople)
        .given(blocked, clear)
        .penalizesBy(1);
  }

  @Test
  void keepExistingAssignment() {
    Task moved = task("light", "a");
    Task kept = task("twin", "b");
    moved.previous = kept.crew;
    kept.previous = kept.crew;
    VERIFIER
        .verifyThat(AssignmentConstraints::keepExistingAssignment)
        .given(moved, kept, task("far", "b"))
        .penalizesBy(1);
  }

  /** One member takes 2 s to approach, 3 s to pick, 8 s to fix and 4 s of travel. */
  @ParameterizedTest
  @CsvSource({"a,34", "b,17"})
  void finishSoonest(String second, long seconds) {
    List<Task> tasks = List.of(task("light", "a"), task("twin", second));
    Set<String> installed = Set.of("heavy", "far", "nailed");
    Draft draft = new Draft(Fixtures.commissioned(wall, robots), Instant.EPOCH);
    Forecast forecast =
        new Forecast(
            tasks,
            Horizon.of(tasks, installed, team, wall, draft.world()),
            installed,
            team,
            graph,
            wall,
            draft);
    VERIFIER
        .verifyThat(AssignmentConstraints::finishSoonest)
        .given(tasks.get(0), tasks.get(1), forecast)
        .penalizesBy(seconds * 100_000);
  }

  @Test
  void countExtraTime() {
    prefer(Map.of(), Map.of("light", Map.of("a", 6.0), "twin", Map.of("a", 7.0)));
    VERIFIER
        .verifyThat(AssignmentConstraints::countExtraTime)
        .given(task("light", "a"), task("twin", "b"))
        .penalizesBy(6L * 100_000);
  }

  /** Only twin waits, for the 17 s of light, and only if they share a robot. */
  @ParameterizedTest
  @CsvSource({"a,17", "b,0"})
  void startHighPrioritiesSoon(String second, long waitingS) {
    prefer(Map.of("light", 2.0, "twin", 1.0), Map.of());
    VERIFIER
        .verifyThat(AssignmentConstraints::startHighPrioritiesSoon)
        .given(task("light", "a"), task("twin", second), task("heavy", "a", "b"))
        .penalizesBy(waitingS);
  }

  private void prefer(Map<String, Double> priorities, Map<String, Map<String, Double>> extraS) {
    team = new Team(robots, List.of(), new Preferences(priorities, extraS, Map.of()), wall, graph);
  }

  @Test
  void keepCoalitionsSmall() {
    VERIFIER
        .verifyThat(AssignmentConstraints::keepCoalitionsSmall)
        .given(task("heavy", "a", "b"), task("light", "a"))
        .penalizesBy(1);
  }

  @Test
  void shareTheLoad() {
    VERIFIER
        .verifyThat(AssignmentConstraints::shareTheLoad)
        .given(task("heavy", "a", "b"), task("light", "a"))
        .penalizesBy(34 * 34 + 17 * 17);
  }

  private Task task(String member, String... crew) {
    Task task = new Task(team.workOn(member), null, 0, false);
    task.crew = team.crew(List.of(crew));
    return task;
  }
}
