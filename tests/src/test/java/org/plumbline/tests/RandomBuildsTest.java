package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.bench.Trial;
import org.plumbline.bench.Walls;
import org.plumbline.cell.Build;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Summary;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Direction;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Skill;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Verdict;

/** Whole builds with random walls, teams, workers, faults and blind spots. */
class RandomBuildsTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void endsWithTheWallBuiltSafelyAndEveryEventExplained(int seed) {
    Cell cell = randomCell(seed);
    List<Event> events = new ArrayList<>();
    Summary summary =
        Trial.of(
            cell,
            (event, edits, world, now) -> {
              events.add(event);
              checkNewCommands(cell.wall(), edits, world);
            });
    World world = summary.world();
    Verdict truth = summary.verdict().orElseThrow();

    assertThat(truth.unsafe()).isEmpty();
    if (world.all(Attempts.class).stream().noneMatch(Attempts::parked)) {
      assertThat(summary.complete()).as("%s", summary.waitingFor()).isTrue();
    }
    assertThat(PlanStability.in(world).reassignments())
        .isEqualTo(
            world.all(Notice.class).stream()
                .filter(it -> it.text().contains("could not get to"))
                .count());
    assertThat(world.all(HumanEvent.class).size()).isLessThanOrEqualTo(truth.interventions());
    Map<String, String> causes =
        world.all(Diagnosis.class).stream()
            .collect(
                Collectors.toMap(Diagnosis::command, Diagnosis::cause, (first, second) -> first));
    truth
        .faults()
        .forEach(
            (command, cause) -> {
              // A false claim goes unnoticed only if a worker fills the place before the camera
              // shows it.
              boolean wasCoveredUp =
                  cause.equals("not_in_place")
                      && isNextSeenPresent(world.get(Command.class, command), events);
              assertThat(causes.get(command)).as(command).isEqualTo(wasCoveredUp ? null : cause);
            });
    for (String member : cell.wall().ids()) {
      long added =
          world.all(Installation.class).stream()
                  .filter(done -> done.member().equals(member))
                  .count()
              + world.all(HumanEvent.class).stream()
                  .filter(event -> event.member().equals(member))
                  .mapToInt(event -> event.direction() == Direction.ADDED ? 1 : -1)
                  .sum();
      assertThat(added)
          .as("net installations of %s", member)
          .isBetween(summary.complete() ? 1L : 0L, 1L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void everyCommittedStateHasTheShapes(int seed) {
    KnowledgeBase knowledge = KnowledgeBase.inMemory();
    ControlLoop loop =
        new ControlLoop(randomCell(seed), knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
    loop.listen(
        (event, edits, world, now) ->
            assertThat(edits.isEmpty() ? List.<String>of() : knowledge.violations()).isEmpty());
    loop.start();
    assertThat(Build.toEnd(loop, false).complete()).isTrue();
  }

  @Test
  void oneSeedGivesOneHistory() {
    Cell cell = randomCell(5);
    assertThat(Trial.of(cell, (event, edits, world, now) -> {}).world())
        .isEqualTo(Trial.of(cell, (event, edits, world, now) -> {}).world());
  }

  @Test
  void fullReplanningReassignsWhereMinimalChangeDoesNot() {
    Wall wall = Walls.example();
    Simulation busy = Simulation.CALM.withWorkers(Simulation.Workers.RANDOM);
    Summary full =
        Trial.of(
            Cell.of(wall, Walls.team(wall, 11, 11), Strategy.FULL_REPLANNING, busy),
            (event, edits, world, now) -> {});
    assertThat(full.complete()).isTrue();
    assertThat(PlanStability.in(full.world()).editDistance()).isPositive();
  }

  private static void checkNewCommands(Wall wall, List<Draft.Edit> edits, World world) {
    for (Draft.Edit edit : edits) {
      if (edit.before() == null
          && edit.after() instanceof Command command
          && command.skill() == Skill.INSTALL) {
        assertThat(world.get(Belief.class, command.member()).installed()).isFalse();
        assertThat(wall.member(command.member()).prerequisites())
            .allMatch(support -> world.get(Belief.class, support).installed());
        assertThat(command.robots())
            .allMatch(
                robot ->
                    command.member().equals(world.get(ConstraintState.class, robot).holding()));
      }
    }
  }

  private static boolean isNextSeenPresent(Command command, List<Event> events) {
    return events.stream()
        .dropWhile(
            event ->
                !(event instanceof Event.Result result
                    && result.report().id().equals(command.id())))
        .flatMap(
            event ->
                event instanceof Event.Evidence seen ? seen.sightings().stream() : Stream.empty())
        .filter(sighting -> sighting.member().equals(command.member()))
        .findFirst()
        .filter(sighting -> sighting.presence() == Presence.PRESENT)
        .isPresent();
  }

  /** Weak teams, so that most members need a coalition and the coalitions overlap. */
  private static Cell randomCell(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Wall wall = Walls.random(seed, random.nextInt(6, 30));
    double[] shares = random.doubles(random.nextInt(1, 6), 0.3, 1).toArray();
    double scale =
        Walls.heaviestKg(wall) * random.nextDouble(1.01, 2) / Arrays.stream(shares).sum();
    Simulation simulation =
        new Simulation(
            seed,
            List.of(Simulation.Workers.values()).get(seed % 4),
            8,
            random.nextDouble(0.15),
            random.nextDouble(0.4),
            0.05);
    return Cell.of(
        wall,
        Walls.team(wall, Arrays.stream(shares).map(share -> share * scale).toArray()),
        Strategy.MINIMAL_CHANGE,
        simulation);
  }
}
