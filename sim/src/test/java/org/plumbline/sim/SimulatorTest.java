package org.plumbline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.plumbline.sim.Bench.PLATE;
import static org.plumbline.sim.Bench.STUD;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.robot.Driver;
import org.plumbline.robot.Verdict;

/** The simulator as the controller meets it: commands in, results and evidence out. */
class SimulatorTest {
  private Bench bench;
  private Driver driver;

  @BeforeEach
  void connect() {
    connect(0);
  }

  private void connect(double faultRate) {
    bench = new Bench(faultRate);
    driver = new Simulator().connect(List.of(Bench.LEFT, Bench.RIGHT), bench);
  }

  @AfterEach
  void close() {
    driver.close();
  }

  @Test
  void aPickTakesItsTimeAndEndsWithTheMemberHeld() {
    driver.start(bench.command(Skill.PICK, STUD, "left"));
    bench.pass(2);
    assertThat(reports()).isEmpty();
    bench.pass(1);
    assertThat(reports())
        .extracting(Report::id, Report::failed, Report::holding)
        .containsExactly(tuple("c1", false, "stud"));
  }

  @Test
  void aWithdrawnCommandIsNeverAnswered() {
    Command pick = bench.command(Skill.PICK, STUD, "left");
    driver.start(pick);
    driver.withdraw(pick);
    bench.pass(60);
    assertThat(reports()).isEmpty();
  }

  @Test
  void aSharedLiftWaitsForItsWholeCrewAndIsThenSeen() {
    driver.start(bench.command(Skill.PICK, PLATE, "left", "right"));
    driver.start(bench.command(Skill.PICK, PLATE, "right", "left"));
    bench.pass(60);
    driver.start(bench.command(Skill.INSTALL, PLATE, "left", "right"));
    bench.pass(60);
    assertThat(verdict().installed()).isZero();

    driver.start(bench.command(Skill.INSTALL, PLATE, "right", "left"));
    bench.pass(60);
    assertThat(verdict())
        .extracting(Verdict::installed, Verdict::complete, Verdict::unsafe)
        .containsExactly(1, false, List.of());
    List<Event.Evidence> frames = bench.reported(Event.Evidence.class);
    assertThat(frames.get(frames.size() - 1).sightings())
        .containsExactly(
            new Sighting("plate", Presence.PRESENT, 1), new Sighting("stud", Presence.ABSENT, 1));
  }

  @Test
  void anInstallWithNoSupportFailsAndReachesTheVerdict() {
    driver.start(bench.command(Skill.PICK, STUD, "left"));
    bench.pass(60);
    driver.start(bench.command(Skill.INSTALL, STUD, "left"));
    bench.pass(60);
    assertThat(reports())
        .last()
        .extracting(Report::failed, Report::holding)
        .containsExactly(true, "stud");
    assertThat(verdict().installed()).isZero();
    assertThat(verdict().unsafe())
        .containsExactly("c2 told left to install stud, but a support is missing");
  }

  @Test
  void anInjectedFaultShowsInTheSignalsAndIsOnRecord() {
    driver.close();
    connect(1);
    driver.start(bench.command(Skill.MOVE, STUD, "left"));
    bench.pass(60);
    assertThat(reports())
        .extracting(Report::failed, Report::externalForceN)
        .containsExactly(tuple(true, 60.0));
    assertThat(verdict().faults()).isEqualTo(Map.of("c1", "collision"));
  }

  private List<Report> reports() {
    return bench.reported(Event.Result.class).stream().map(Event.Result::report).toList();
  }

  private Verdict verdict() {
    return driver.verdict().orElseThrow();
  }
}
