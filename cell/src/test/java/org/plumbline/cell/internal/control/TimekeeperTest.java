package org.plumbline.cell.internal.control;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Rules;

/** A real cell whose one robot has 20 s to answer, on clocks that the test turns. */
class TimekeeperTest {
  private final KnowledgeBase knowledge = KnowledgeBase.inMemory();
  private final List<Instant> recorded = new ArrayList<>();
  private Instant system = Instant.parse("2026-03-01T08:00:00Z");
  private long nanos;
  private ControlThread loop;

  @AfterEach
  void recordedTimesNeverRanBackwards() {
    loop.disconnect();
    assertThat(recorded).isSorted();
  }

  @Test
  void aStandstillIsNotCountedAndSilenceStillIs() {
    start();
    run(10);
    pass(ofSeconds(60));
    run(9);
    assertThat(isBlamed()).isFalse();
    assertThat(loop.clock().now()).isEqualTo(system);
    run(2);
    assertThat(isBlamed()).isTrue();
  }

  @Test
  void anAnswerHasTimeToGetThroughAfterAStandstillButOnlyOnce() {
    start();
    run(19);
    pass(ofSeconds(60));
    run(4);
    assertThat(isBlamed()).isFalse();
    pass(ofSeconds(60));
    run(2);
    assertThat(isBlamed()).isTrue();
  }

  @Test
  void anAnswerThatWaitsBehindOtherEventsIsInTime() {
    start();
    run(19);
    // Each takes so little that the controller never seems to stand still.
    loop.time(real -> pass(Duration.ofMillis(200)));
    for (int i = 0; i < 10; i++) {
      submit(new Event.Tick());
    }
    String open = Progress.openCommands(knowledge.world()).get(0).id();
    submit(new Event.Result(new Report(open, false, null, null, null, null)));
    run(3);
    assertThat(isBlamed()).isFalse();
  }

  /** A suspend looks like a step forward. */
  @ParameterizedTest
  @ValueSource(longs = {30, 400 * 86_400, -30, -400 * 86_400})
  void aStepOfTheSystemClockMovesNoDeadline(long seconds) {
    start();
    run(1);
    system = system.plusSeconds(seconds);
    run(18);
    assertThat(isBlamed()).isFalse();
    run(2);
    assertThat(isBlamed()).isTrue();
  }

  @Test
  void recordedTimeFollowsAStepForwardWhichAgesNobody() {
    start();
    submit(new Event.People(List.of(Outline.box(new Point(3, 0), new Point(4, 1)))));
    run(5);
    Instant beforeTheStep = system.minusSeconds(1);
    system = system.plus(ofDays(3));
    run(2);
    assertThat(loop.clock().now()).isEqualTo(system);
    assertThat(loop.clock().readingAgo(ofSeconds(1))).isEqualTo(system.minusSeconds(1));
    assertThat(loop.clock().readingAgo(ofSeconds(3))).isEqualTo(beforeTheStep);
    assertThat(knowledge.world().all(Occupancy.class))
        .extracting(Occupancy::since)
        .containsExactly(system.minusSeconds(7));
    assertThat(knowledge.world().all(Notice.class))
        .anyMatch(notice -> notice.text().contains("forward by 3 days"));
  }

  @Test
  void afterAStepBackItWarnsUntilTheClocksHaveMet() {
    start();
    system = system.minusSeconds(10);
    run(1);
    assertThat(loop.snapshot().clockLead().orElseThrow().problem()).contains("10 s ahead");
    run(100);
    assertThat(loop.snapshot().clockLead()).isEmpty();
    assertThat(loop.clock().now()).isBetween(system, system.plus(Timekeeper.TICK));
  }

  @Test
  void aStartWithTheYearTooEarlyWarnsAndIsPutRightWithTheSystemClock() {
    start();
    loop.disconnect();
    system = system.minus(ofDays(365));
    start();
    run(30);
    assertThat(loop.snapshot().clockLead().orElseThrow().problem())
        .contains("365 days ahead", "import --redate");
    system = system.plus(ofDays(366));
    run(1);
    assertThat(loop.snapshot().clockLead()).isEmpty();
    assertThat(knowledge.lastCommitAt()).isBetween(system.minusSeconds(1), system);
  }

  @Test
  void aProgramsOwnOriginIsKept() {
    start(Instant.EPOCH);
    run(3);
    assertThat(loop.clock().now()).isEqualTo(Instant.ofEpochSecond(3));
  }

  /** It is late in the inbox, or by the time that the disk has taken it. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResumeThatIsLateLeavesTheJobPaused(boolean stallsOnItsCommit) {
    start();
    submit(new Event.SetMode(Job.Mode.PAUSED, "a break"));
    run(1);
    Instant expiry = system.plusSeconds(5);
    CompletableFuture<Committed> answer =
        loop.submit(new Event.SetMode(Job.Mode.RUNNING, null), () -> system.isAfter(expiry));
    if (stallsOnItsCommit) {
      loop.time(real -> pass(ofSeconds(20)));
    } else {
      pass(ofSeconds(20));
    }
    run(1);
    assertThatThrownBy(answer::join).hasCauseInstanceOf(TimeoutException.class);
    assertThat(Job.in(knowledge.world()).mode()).isEqualTo(Job.Mode.PAUSED);
    assertThat(Job.in(knowledge.world()).reason().equals("a break")).isEqualTo(!stallsOnItsCommit);
    assertThat(Progress.openCommands(knowledge.world())).isEmpty();
  }

  private void start() {
    start(system);
  }

  private void start(Instant origin) {
    Outline outline = Outline.box(new Point(0, 0), new Point(0.05, 2));
    Member stud =
        new Member(
            "stud",
            0,
            "",
            null,
            outline,
            new Point(0, 1),
            2,
            0.05,
            0.14,
            90,
            "stud",
            1,
            null,
            List.of(),
            List.of(),
            5,
            List.of(),
            List.of());
    Wall wall = new Wall(new Design("wall_1", "test.dxf"), List.of(stud), List.of());
    Robot arm =
        new Robot("arm", "http", 10, null, null, List.of(), new Point(0, -1), 1, 1, 1, 1, 20);
    CellSetup cell = CellSetup.bare(wall, List.of(arm), Rules.builtIn());
    loop = new ControlThread(cell, knowledge, origin, 1, () -> system, () -> nanos);
    loop.listen((event, edits, world, now) -> recorded.add(now));
    loop.start();
  }

  private void submit(Event event) {
    var unused = loop.submit(event);
  }

  /** Lets time pass with the controller at work. */
  private void run(int seconds) {
    long end = nanos + ofSeconds(seconds).toNanos();
    loop.runUntil(
        () -> {
          boolean isOver = nanos >= end;
          pass(isOver ? Duration.ZERO : Timekeeper.TICK);
          return isOver;
        });
  }

  private void pass(Duration time) {
    nanos += time.toNanos();
    system = system.plus(time);
  }

  private boolean isBlamed() {
    return !knowledge.world().all(Withdrawal.class).isEmpty();
  }
}
