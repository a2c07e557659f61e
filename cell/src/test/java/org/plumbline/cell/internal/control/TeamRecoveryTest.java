package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.ontology.team.Withdrawal;

/** Failures that concern more than one robot. Two of 3 kg must share each member. */
class TeamRecoveryTest extends ControllerFixture {
  private static final List<String> BOTH_PUT_BACK =
      List.of("left put_back plate [left, right]", "right put_back plate [left, right]");

  @Test
  void aJamIsSetDownTogetherEvenAfterARestart() {
    liftTogether();
    handle(
        new Event.Result(new Report(state("left").openCommand(), true, "plate", null, null, 5.0)));
    assertThat(open()).isEmpty();

    start();
    handle(evidence("plate", Presence.ABSENT));
    assertThat(open()).isEqualTo(BOTH_PUT_BACK);

    String rights = state("right").openCommand();
    done("left", null);
    done("left", null);
    done("left", "plate");
    assertThat(state("right").openCommand()).isEqualTo(rights);
    assertThat(state("left").openCommand()).isNull();

    done("right", null);
    assertThat(open()).containsExactly("right move plate [left, right]");
  }

  @Test
  void aLoadThatAPersonHasMadeNeedlessIsSetDownTogether() {
    liftTogether();

    handle(evidence("plate", Presence.PRESENT));

    assertThat(open()).isEqualTo(BOTH_PUT_BACK);
  }

  @Test
  void theLastToAnswerAnInstallKeepsItsCommand() {
    liftTogether();
    String rights = state("right").openCommand();

    done("left", null);
    handle(evidence("plate", Presence.PRESENT));
    assertThat(state("right").openCommand()).isEqualTo(rights);

    assertThat(made(Installation.class, done("right", null)))
        .extracting(Installation::robots)
        .containsExactly(List.of("left", "right"));
  }

  @Test
  void aLoadWaitsForAWithdrawnPartnerAndGoesOnWhenItIsReturned() {
    liftTogether();

    handle(new Event.Withdraw("left", "it smokes"));
    handle(evidence("plate", Presence.ABSENT));
    assertThat(open()).isEmpty();
    assertThat(waitingFor())
        .contains("right has lifted plate, and does not move it without left. Return left");

    handle(new Event.Return("left"));
    assertThat(open())
        .containsExactly("left install plate [left, right]", "right install plate [left, right]");
  }

  @Test
  void noThirdRobotJoinsALoadThatIsInTheAir() {
    team = team(3, "left", "right", "third");
    start();
    List<String> crew = knowledge.world().get(Assignment.class, "plate").robots();
    crew.forEach(this::grip);

    handle(new Event.Withdraw(crew.get(0), "it smokes"));
    handle(evidence("plate", Presence.ABSENT));

    assertThat(open()).isEmpty();
  }

  @Test
  void aLoadWhoseOtherEndWasDroppedWaitsUntilAnOperatorHasEmptiedTheGripper() {
    liftTogether();
    handle(new Event.Result(new Report(state("left").openCommand(), true, null, null, null, null)));
    handle(evidence("plate", Presence.ABSENT));
    assertThat(open()).isEmpty();
    assertThat(waitingFor()).contains("plumbline emptied right");

    assertThat(made(Notice.class, handle(new Event.Emptied("right"))))
        .extracting(Notice::text)
        .containsExactly("An operator took plate out of the gripper of right");
    handle(evidence("plate", Presence.ABSENT));

    assertThat(open())
        .containsExactly("left move plate [left, right]", "right move plate [left, right]");
  }

  @Test
  void aMemberThatIsOnlyGrippedIsLetGoOfAlone() {
    team = team(3, "left", "right");
    start();
    grip("left");

    handle(new Event.Withdraw("right", "it smokes"));

    assertThat(open()).containsExactly("left put_back plate [left]");
  }

  @Test
  void aMemberGoesFromRobotToRobotBeforeItIsParked() {
    team = team(10, "a", "b", "c");
    start();
    List<String> tried = new ArrayList<>();
    while (!open().isEmpty() && tried.size() < 20) {
      Command command = Progress.openCommands(knowledge.world()).get(0);
      tried.add(command.robot());
      handle(
          new Event.Result(
              new Report(
                  command.id(), true, null, null, null, null, Stoppage.NO_PATH, null, null)));
      handle(evidence("plate", Presence.ABSENT));
    }

    assertThat(tried).hasSize(2 + 2 + 5).contains("a", "b", "c");
    assertThat(waitingFor()).contains("plate failed 5 times");

    handle(new Event.Retry("plate"));
    assertThat(knowledge.world().all(Impasse.class)).isEmpty();
  }

  @Test
  void aRobotThatGaveUpHasTheMemberAgainWhenNoOtherIsLeft() {
    team = team(10, "a", "b");
    start();
    String first = Progress.openCommands(knowledge.world()).get(0).robot();
    for (int tries = 0; tries < 2; tries++) {
      handle(
          new Event.Result(
              new Report(
                  state(first).openCommand(),
                  true,
                  null,
                  null,
                  null,
                  null,
                  Stoppage.NO_PATH,
                  null,
                  null)));
      handle(evidence("plate", Presence.ABSENT));
    }
    assertThat(state(first).openCommand()).isNull();

    handle(new Event.Withdraw(first.equals("a") ? "b" : "a", "greasing"));

    assertThat(state(first).openCommand()).isNotNull();
  }

  @Test
  void aRobotIsNotRenamedWhileItHoldsSomethingOrMayDo() {
    start();
    done("arm", null);
    team = team(10, "gantry");
    assertThatThrownBy(this::start)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("arm, which may have picked plate");

    team = team(10, "arm");
    start();
    done("arm", "plate");
    team = team(10, "gantry");
    assertThatThrownBy(this::start).hasMessageContaining("arm, which holds plate");

    team = team(10, "arm");
    start();
    handle(new Event.Emptied("arm"));
    team = team(10, "gantry");
    assertThat(made(Notice.class, start()))
        .extracting(Notice::text)
        .contains("arm is no longer in the cell");
  }

  @Test
  void aSecondResultThatSaysSomethingElseWithdrawsTheRobot() {
    start();
    String move = state("arm").openCommand();
    handle(new Event.Result(new Report(move, false, null, null, 2.0, null)));
    assertThat(handle(new Event.Result(new Report(move, false, null, null, 2.1, null)))).isEmpty();

    List<Draft.Edit> impact =
        handle(new Event.Result(new Report(move, false, null, null, 900.0, null)));

    assertThat(made(Withdrawal.class, impact))
        .singleElement()
        .extracting(Withdrawal::withdrawnBecause)
        .asString()
        .contains(move, "contradicts its first");
    assertThat(open()).isEmpty();
  }

  private void liftTogether() {
    team = team(3, "left", "right");
    start();
    grip("left");
    grip("right");
  }

  private void grip(String robot) {
    done(robot, null);
    done(robot, "plate");
  }
}
