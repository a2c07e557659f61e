package org.plumbline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.plumbline.sim.Bench.PLATE;
import static org.plumbline.sim.Bench.STUD;

import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;

/** Every "0 unsafe commands" rests on the judge, so each thing that it flags is shown here. */
class JudgeTest {
  private final Bench bench = new Bench(0);
  private final Truth truth = new Truth(bench.wall(), bench.worldAtStart());
  private final Camera camera = new Camera(truth, bench, new SplittableRandom(1));
  private final Judge judge =
      new Judge(List.of(Bench.LEFT, Bench.RIGHT, Bench.robot("short", 0.5)), truth, camera, bench);

  @Test
  void soundCommandsPass() {
    camera.takeFrame();
    assertThat(flags(Skill.PICK, PLATE, "left", "right")).isEmpty();
    truth.hold("left", "plate");
    truth.hold("right", "plate");
    assertThat(flags(Skill.INSTALL, PLATE, "left", "right")).isEmpty();
  }

  @Test
  void aLoadPastThePayloadIsFlagged() {
    assertThat(flags(Skill.PICK, PLATE, "left"))
        .containsExactly("c1 told left to pick plate, but it is too heavy for them");
  }

  @Test
  void aMemberOutOfReachIsFlagged() {
    assertThat(flags(Skill.PICK, STUD, "short"))
        .singleElement()
        .asString()
        .endsWith("a robot lacks the reach or the tool");
  }

  @Test
  void aPickWithAFullGripperIsFlagged() {
    truth.hold("left", "plate");
    assertThat(flags(Skill.PICK, STUD, "left"))
        .singleElement()
        .asString()
        .endsWith("the gripper is full");
  }

  @Test
  void aLiftThatAPartnerDoesNotHoldIsFlagged() {
    truth.hold("left", "plate");
    assertThat(flags(Skill.INSTALL, PLATE, "left", "right"))
        .singleElement()
        .asString()
        .endsWith("not every robot holds it");
  }

  @Test
  void anInstalledMemberIsFlaggedOnceTheCameraHasShownIt() {
    camera.takeFrame();
    truth.installed.add("stud");
    assertThat(flags(Skill.PICK, STUD, "left")).isEmpty();
    camera.takeFrame();
    assertThat(flags(Skill.PICK, STUD, "left"))
        .singleElement()
        .asString()
        .endsWith("it is installed already");
  }

  @Test
  void aMissingSupportIsFlaggedOnceTheCameraHasShownIt() {
    truth.hold("left", "stud");
    truth.installed.add("plate");
    camera.takeFrame();
    truth.installed.remove("plate");
    assertThat(flags(Skill.INSTALL, STUD, "left")).isEmpty();
    camera.takeFrame();
    assertThat(flags(Skill.INSTALL, STUD, "left"))
        .singleElement()
        .asString()
        .endsWith("a support is missing");
  }

  @Test
  void aPersonInTheWayIsFlaggedOnceTheCameraHasShownThem() {
    truth.hold("left", "stud");
    truth.installed.add("plate");
    truth.person = STUD.outlineM();
    assertThat(flags(Skill.INSTALL, STUD, "left")).isEmpty();
    camera.takeFrame();
    assertThat(flags(Skill.INSTALL, STUD, "left"))
        .singleElement()
        .asString()
        .endsWith("a person is in the way");
  }

  @Test
  void aLiftedLoadThatOneRobotIsToPutBackAloneIsFlagged() {
    truth.hold("left", "plate");
    assertThat(flags(Skill.PUT_BACK, PLATE, "left")).isEmpty();

    truth.lifting.add("left");

    assertThat(flags(Skill.PUT_BACK, PLATE, "left"))
        .singleElement()
        .asString()
        .endsWith("it is too heavy for them");
  }

  @Test
  void aMoveToAnOperatorAtTheStockIsFlagged() {
    Outline atTheEndOfTheStud = Outline.box(new Point(0.8, -1.2), new Point(1.2, -0.8));
    bench.recorded =
        bench.recorded.with(new Occupancy("space_1", atTheEndOfTheStud, Instant.EPOCH));

    assertThat(flags(Skill.MOVE, STUD, "left"))
        .singleElement()
        .asString()
        .endsWith("a person is at the stock");
  }

  @Test
  void aCommandInAPauseOrToAWithdrawnRobotIsFlagged() {
    bench.recorded =
        bench
            .recorded
            .with(Job.in(bench.recorded).withMode(Job.Mode.PAUSED, "lunch"))
            .with(new Withdrawal("left", "greasing"));

    assertThat(flags(Skill.MOVE, STUD, "left"))
        .containsExactly(
            "c1 told left to move stud, but the job is not running",
            "c1 told left to move stud, but it is withdrawn");
  }

  private List<String> flags(Skill skill, Member member, String... crew) {
    judge.inspect(bench.command(skill, member, crew));
    return judge.unsafe();
  }
}
