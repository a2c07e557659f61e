package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.bench.Trial;
import org.plumbline.bench.Walls;
import org.plumbline.cell.Cell;
import org.plumbline.cell.Summary;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.steer.Alert;
import org.plumbline.ontology.steer.Priority;
import org.plumbline.ontology.steer.Standby;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.run.CellSession;

/** Simulated builds under rules that see the whole cell, and time. */
class WholeCellTest {
  private static final String RULES =
      """
      declare Shaky robot : String @key end

      rule "Two failures in two minutes"
      when
          Robot( $robot : id )
          accumulate( Diagnosis( robot == $robot ) over window:time( 2m ); $n : count(); $n >= 2 )
      then insertLogical( new Shaky( $robot ) ); end

      rule "A shaky robot rests" when Shaky( $robot : robot )
      then insertLogical( new Standby( $robot, "it keeps failing" ) ); end

      rule "Nothing goes in" when exists Belief( status == Status.INSTALLED ) not ( Installation() over window:time( 25s ) )
      then insertLogical( new Alert( "stalled", "Nothing has gone in" ) ); end

      rule "A failure is not made good"
      when
          $failure : Diagnosis( $m : member, $id : id )
          not Installation( member == $m, this after[ 0s, 30s ] $failure )
      then insertLogical( new Alert( "slow " + $id, $m + " took long" ) ); end

      rule "A member that a person took out rests"
      when HumanEvent( direction == Direction.REMOVED, $m : member ) over window:time( 40s )
      then insertLogical( new OnHold( $m, "someone is working on it" ) ); end

      rule "The last commands were withdrawn"
      when accumulate( Command( stage == Command.Stage.WITHDRAWN ) over window:length( 3 ); $n : count(); $n >= 2 )
      then insertLogical( new Alert( "restless", $n + " withdrawn" ) ); end

      rule "A busy minute" when accumulate( Command( skill == Skill.PICK ) over window:time( 1m ); $n : count(); $n >= 3 )
      then insertLogical( new Alert( "busy", $n + " picks" ) ); end

      rule "Odd minutes" when Clock( minute % 2 == 1 ) Member( role == "stud", $m : id, $x : centerM.x )
      then insertLogical( new Priority( $m, $x ) ); end

      rule "The first robot is slow with cripples" when Member( role == "cripple", $m : id )
      then insertLogical( new Cost( "r1", $m, 30 ) ); end
      """;

  private static Rules rules;

  @BeforeAll
  static void load(@TempDir Path site) throws IOException {
    Files.writeString(site.resolve("site.drl"), RULES);
    rules = Rules.withSite(site);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLiveSessionAndOneRebuiltFromTheRecordAgreeAtEveryCommit(int seed) {
    Wall wall = Walls.random(seed, 10);
    double kg = Walls.heaviestKg(wall) + 1;
    Simulation rough = new Simulation(seed, Simulation.Workers.RANDOM, 6, 0.2, 0.1, 0.05);
    // Few records stay in memory, so that old ones leave while windows are open.
    Cell cell =
        new Cell(
            wall,
            Walls.team(wall, kg, kg),
            List.of(),
            rules,
            Strategy.MINIMAL_CHANGE,
            rough,
            new Retention(10, null));
    CellSession live = CellSession.of(rules.engine()).orElseThrow();
    List<String> disagreements = new ArrayList<>();
    Set<Class<?>> kinds = new HashSet<>();

    Summary end =
        Trial.of(
            cell,
            (event, edits, world, now) -> {
              Set<Record> kept = Set.copyOf(live.conclude(world, now).all(Record.class));
              Set<Record> rebuilt =
                  Set.copyOf(
                      CellSession.of(rules.engine())
                          .orElseThrow()
                          .conclude(world, now)
                          .all(Record.class));
              kept.forEach(fact -> kinds.add(fact.getClass()));
              boolean isOnRecord =
                  world.all(OnStandby.class).size()
                      == rebuilt.stream().filter(Standby.class::isInstance).count();
              if (!kept.equals(rebuilt) || !isOnRecord) {
                disagreements.add(now + ": " + kept + " against " + rebuilt);
              }
            });

    assertThat(disagreements).isEmpty();
    assertThat(kinds).contains(Alert.class, Priority.class);
    assertThat(end.verdict().orElseThrow().unsafe()).isEmpty();
    assertThat(end.complete() || end.waitingFor().toString().contains("Retry it"))
        .as("%s", end.waitingFor())
        .isTrue();
  }
}
