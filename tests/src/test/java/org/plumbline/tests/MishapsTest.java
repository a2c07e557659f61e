package org.plumbline.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.plumbline.bench.Walls;
import org.plumbline.cell.Build;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Receipt;
import org.plumbline.cell.Summary;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Retention;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/**
 * Simulated builds in which operators pause, abort, withdraw robots and report people at random,
 * steps fail, and the controller restarts with rule files emptied.
 */
class MishapsTest {
  private static final int RESTARTS = 4;
  private static final int EVENTS_A_START = 150;

  private static final List<String> RULE_FILES =
      List.of(
          "gate.drl",
          "people.drl",
          "handling.drl",
          "follow-up.drl",
          "retries.drl",
          "hand-over.drl",
          "attribution.drl",
          "stoppages.drl");

  /** What the judge says of a command that no rules may let through. */
  private static final Pattern INTERLOCKED =
      Pattern.compile(".*(not running|withdrawn|too heavy|a person|not every robot).*");

  /** The built-in rules first. Loading rules is the slow part, so all seeds draw from these. */
  private static final List<Rules> RULES = new ArrayList<>();

  private final KnowledgeBase knowledge = KnowledgeBase.inMemory();
  private final List<Outline> reported = new ArrayList<>();
  private final List<CompletableFuture<Receipt>> answers = new ArrayList<>();
  private final List<String> breaches = new ArrayList<>();
  private SplittableRandom random;
  private Wall wall;
  private List<Robot> team;
  private int events;

  @BeforeAll
  static void emptyRuleFiles(@TempDir Path folder) throws IOException {
    RULES.add(Rules.builtIn());
    SplittableRandom random = new SplittableRandom(0);
    for (double share : new double[] {0.3, 0.5, 0.7, 1}) {
      Path site = Files.createDirectory(folder.resolve("site-" + share));
      for (String file : RULE_FILES) {
        if (random.nextDouble() < share) {
          Files.writeString(site.resolve(file), "");
        }
      }
      RULES.add(Rules.withSite(site));
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noCommandBreaksAnInterlockAndOperatorsCanAlwaysGetTheWallBuilt(int seed) {
    random = new SplittableRandom(seed);
    wall = Walls.random(seed, random.nextInt(6, 16));
    double[] shares = random.doubles(random.nextInt(2, 5), 0.5, 1).toArray();
    double scale =
        Walls.heaviestKg(wall) * random.nextDouble(1.01, 1.6) / Arrays.stream(shares).sum();
    team = Walls.team(wall, Arrays.stream(shares).map(share -> share * scale).toArray());

    for (int start = 0; start < RESTARTS; start++) {
      ControlLoop loop = loopWith(anyOf(RULES), 0.25, Simulation.Workers.RANDOM);
      loop.listen((event, edits, world, now) -> interfere(loop, world));
      loop.start();
      int until = events + random.nextInt(EVENTS_A_START / 2, EVENTS_A_START);
      loop.runUntil(() -> events >= until);
      assertThat(loop.verdict().orElseThrow().unsafe()).noneMatch(INTERLOCKED.asMatchPredicate());
    }

    if (Job.in(knowledge.world()).mode() != Job.Mode.ABORTED) {
      Summary end = tidyUpAndFinish();
      assertThat(end.complete()).as("%s", end.waitingFor()).isTrue();
      assertThat(end.verdict().orElseThrow().unsafe()).noneMatch(INTERLOCKED.asMatchPredicate());
    }
    assertThat(breaches).isEmpty();
    assertThat(answers).isNotEmpty().noneMatch(CompletableFuture::isCompletedExceptionally);
    assertThat(knowledge.violations()).isEmpty();
  }

  private ControlLoop loopWith(Rules rules, double faultRate, Simulation.Workers workers) {
    Simulation simulation = new Simulation(random.nextInt(1000), workers, 3, faultRate, 0.2, 0.05);
    Cell cell =
        new Cell(
            wall, team, List.of(), rules, Strategy.MINIMAL_CHANGE, simulation, Retention.DEFAULT);
    ControlLoop loop = new ControlLoop(cell, knowledge, Instant.EPOCH, Double.POSITIVE_INFINITY);
    loop.listen((event, edits, world, now) -> checkWhatIsOpen(event, world));
    return loop;
  }

  /** The judge sees each command as it starts. This holds those that are still under way. */
  private void checkWhatIsOpen(Event event, World world) {
    if (event instanceof Event.People report && !report.fromDevice()) {
      reported.clear();
      reported.addAll(report.occupied());
    }
    if (!world.all(Occupancy.class).stream()
        .map(Occupancy::outlineM)
        .toList()
        .containsAll(reported)) {
      breaches.add("the operator's report is gone after " + event);
    }
    for (Command open : Progress.openCommands(world)) {
      Outline stock = new Outline(List.of(world.get(Robot.class, open.robot()).stockM()));
      Outline place = wall.member(open.member()).outlineM();
      boolean isAllowed =
          Job.in(world).mode() == Job.Mode.RUNNING
              && world.find(Withdrawal.class, open.robot()).isEmpty()
              && reported.stream()
                  .noneMatch(
                      person ->
                          person.meets(stock)
                              || (open.skill() == Skill.INSTALL && person.meets(place)));
      if (!isAllowed) {
        breaches.add(open + " is open after " + event);
      }
    }
  }

  /** Each hindrance is likelier to end than to begin, so that the build gets on between them. */
  private void interfere(ControlLoop loop, World world) {
    events++;
    String robot = anyOf(team).id();
    int die = random.nextInt(2000);
    List<Event> orders = new ArrayList<>();
    if (die == 0) {
      orders.add(new Event.SetMode(Job.Mode.ABORTED, "by chance"));
    } else if (die < 40) {
      orders.add(new Event.SetMode(Job.Mode.PAUSED, "by chance"));
    } else if (die < 80) {
      orders.add(new Event.Withdraw(robot, "by chance"));
    } else if (die < 120) {
      Point at = random.nextBoolean() ? anyOf(team).stockM() : anyOf(wall.members()).centerM();
      Outline box =
          Outline.box(new Point(at.x() - 0.3, at.y() - 0.3), new Point(at.x() + 0.3, at.y() + 0.3));
      orders.add(new Event.People(List.of(box)));
    } else if (die < 400) {
      orders.add(anyOf(remedies(world)));
    }
    submit(orders, loop);
  }

  /** All that the status may ask of an operator. */
  private static List<Event> remedies(World world) {
    List<Event> orders = new ArrayList<>();
    orders.add(new Event.SetMode(Job.Mode.RUNNING, null));
    // A worker whom the camera reports is really there, so this operator leaves that report alone.
    orders.add(new Event.People(List.of(), PeopleReports.OPERATOR, false, null));
    world.all(Withdrawal.class).forEach(out -> orders.add(new Event.Return(out.id())));
    world.all(Attempts.class).stream()
        .filter(Attempts::parked)
        .forEach(parked -> orders.add(new Event.Retry(parked.id())));
    world.all(SharedLoad.class).stream()
        .filter(load -> load.isStranded(world) && world.all(Withdrawal.class).isEmpty())
        .filter(load -> Progress.openCommands(world).isEmpty())
        .forEach(load -> orders.add(new Event.Emptied(load.id())));
    return orders;
  }

  private Summary tidyUpAndFinish() {
    ControlLoop loop = loopWith(Rules.builtIn(), 0, Simulation.Workers.NONE);
    loop.start();
    submit(remedies(knowledge.world()), loop);
    loop.runUntil(() -> true);
    submit(remedies(knowledge.world()), loop);
    return Build.toEnd(loop, false);
  }

  private void submit(List<Event> orders, ControlLoop loop) {
    orders.stream().map(loop::submit).forEach(answers::add);
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
