package org.plumbline.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.plumbline.planning.Fixtures.member;
import static org.plumbline.planning.Fixtures.robot;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Status;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Rules;

class PlannerTest {
  private Wall wall;
  private Planner planner;
  private World world;

  @Test
  void extendsThePlanOnEveryChangeAndSolvesOnlyThen() {
    start(
        Fixtures.wall(
            member("plate", 0, 15), member("s1", 0, 5, "plate"), member("s2", 0, 5, "plate")),
        robot("a", 10, 0, null),
        robot("b", 10, 0, null));
    assertThat(plan()).containsOnly(entry("plate", List.of("a", "b")));
    assertThat(update(0)).isFalse();

    world = world.with(new Belief("plate", Status.INSTALLED, Presence.PRESENT, false, null));
    assertThat(update(0)).isTrue();
    assertThat(plan()).containsOnlyKeys("s1", "s2").containsValues(List.of("a"), List.of("b"));
  }

  @Test
  void keepsTheStrongRobotFreeForWhatOnlyItCanLiftLater() {
    start(
        Fixtures.wall(
            member("post", 0, 5),
            member("beam1", 0, 14, "post"),
            member("beam2", 0, 14, "post"),
            member("s1", 0, 5),
            member("s2", 0, 5)),
        robot("strong", 15, 0, null),
        robot("weak", 6, 0, null));
    assertThat(plan().values())
        .containsExactlyInAnyOrder(List.of("strong"), List.of("weak"), List.of("weak"));
  }

  @Test
  void aWithdrawnRobotsWorkMovesAndNothingElseDoes() {
    start(
        Fixtures.wall(
            IntStream.range(0, 6).mapToObj(i -> member("s" + i, i, 5)).toArray(Member[]::new)),
        robot("a", 10, 0, null),
        robot("b", 10, 0, null),
        robot("c", 10, 0, null));
    Map<String, List<String>> kept = new HashMap<>(plan());
    kept.values().removeIf(List.of("c")::equals);
    world = world.with(new Withdrawal("c", "test"));
    update(0);
    assertThat(plan()).hasSize(6).containsAllEntriesOf(kept).doesNotContainValue(List.of("c"));
    assertThat(PlanStability.in(world).reassignments()).isEqualTo(6 - kept.size()).isPositive();
  }

  @Test
  void waitsForAPersonWhoPassesAndGoesRoundOneWhoStays() {
    start(
        Fixtures.wall(member("stud", 0, 5)), robot("near", 10, 0, null), robot("far", 10, 5, null));
    world =
        world.with(
            new Occupancy(
                "space_1",
                Outline.box(new Point(-0.2, -0.8), new Point(0.2, -0.4)),
                Instant.EPOCH));
    update(10);
    assertThat(plan()).containsEntry("stud", List.of("near"));
    update(61);
    assertThat(plan()).containsEntry("stud", List.of("far"));
  }

  private void start(Wall wall, Robot... robots) {
    this.wall = wall;
    planner = new Planner(wall, List.of(robots), Strategy.MINIMAL_CHANGE);
    world = Fixtures.commissioned(wall, List.of(robots));
    update(0);
  }

  private boolean update(int seconds) {
    Draft draft = new Draft(world, Instant.ofEpochSecond(seconds));
    boolean solved =
        planner.update(draft, new Obstructions(wall, world, draft.now()), false, Rules.builtIn());
    world = draft.world();
    return solved;
  }

  private Map<String, List<String>> plan() {
    return world.all(Assignment.class).stream()
        .collect(Collectors.toMap(Assignment::id, Assignment::robots));
  }
}
