package org.plumbline.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Recovery;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.rules.Rules;

class OutcomesTest {
  private final Draft draft =
      new Draft(
          Fixtures.commissioned(
              Fixtures.wall(Fixtures.member("x", 0, 5), Fixtures.member("y", 1, 5)),
              List.of(Fixtures.robot("r", 10, 0, null))),
          Instant.EPOCH);

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # skill,  failed, holding, grip, force, torque, cause, recovery
      MOVE,     false, ,  ,   14, ,  ,
      MOVE,     false, ,  ,   16, ,  collision,          LOOK_AND_APPROACH_AGAIN
      MOVE,     true,  ,  ,   ,   ,  collision,          LOOK_AND_APPROACH_AGAIN
      PICK,     false, x, 25, ,   ,  ,
      PICK,     false, ,  ,   ,   ,  grasp_slip,         LOOK_AND_GRASP_AGAIN
      PICK,     false, x, 4,  ,   ,  grasp_slip,         PUT_BACK_AND_REGRIP
      PICK,     false, y, 60, ,   ,  misidentification,  PUT_BACK_AND_FETCH
      PICK,     true,  x, 41, ,   ,  over_squeeze,       PUT_BACK_AND_REGRIP
      PICK,     true,  ,  1,  90, ,  collision,          LOOK_AND_APPROACH_AGAIN
      PICK,     true,  x, ,   ,   ,  unknown,            PUT_BACK_AND_REGRIP
      INSTALL,  false, ,  ,   30, 1, ,
      INSTALL,  true,  x, ,   ,   ,  placement_rejected, LOOK_AND_PLACE_AGAIN
      INSTALL,  true,  x, ,   ,   3, jam,                PUT_BACK_AND_REGRIP
      INSTALL,  true,  ,  ,   ,   ,  dropped,            LOOK_AND_FETCH_ANOTHER
      INSTALL,  false, ,  ,   2,  ,  no_contact,         LOOK
      PUT_BACK, false, x, ,   ,   ,  release_failed,     RELEASE_AGAIN
      """)
  void diagnoses(
      Skill skill,
      boolean failed,
      String holding,
      Double gripN,
      Double forceN,
      Double torqueNm,
      String cause,
      Recovery recovery) {
    record(new Report(issue(skill), failed, holding, gripN, forceN, torqueNm));
    assertThat(draft.world().all(Diagnosis.class))
        .extracting(Diagnosis::cause, Diagnosis::recovery)
        .isEqualTo(cause == null ? List.of() : List.of(tuple(cause, recovery)));
  }

  @Test
  void aSitesRuleChangesHowARobotGoesOn(@TempDir Path site) throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "rule \"Look after a pick\" when Aftermath( skill == Skill.PICK ) then insertLogical( new FollowUp( FollowUp.Kind.WAIT_FOR_EVIDENCE ) ); end");
    record(new Report(issue(Skill.PICK), false, "x", null, null, null));
    assertThat(draft.world().get(ConstraintState.class, "r").awaitingLook()).isFalse();
    Outcomes.record(
        new Report(issue(Skill.PICK), false, "x", null, null, null), draft, Rules.withSite(site));
    assertThat(draft.world().get(ConstraintState.class, "r").awaitingLook()).isTrue();
  }

  @Test
  void aRobotsOwnThresholdsReplaceTheDefaults() {
    draft.put(new ForceLimits("r", 100.0, 500.0, null, null, null));
    record(new Report(issue(Skill.PICK), false, "x", 300.0, null, null));
    record(new Report(issue(Skill.PICK), false, "x", 50.0, null, null));
    assertThat(draft.world().all(Diagnosis.class))
        .extracting(Diagnosis::command, Diagnosis::cause)
        .containsExactly(tuple("c2", "grasp_slip"));
  }

  @Test
  void theFifthFailureParksTheMemberAndARepeatDoesNotCount() {
    for (int failures = 1; failures <= 5; failures++) {
      Report slip = new Report(issue(Skill.PICK), false, null, null, null, null);
      record(slip);
      record(slip);
      assertThat(draft.world().get(Attempts.class, "x"))
          .isEqualTo(new Attempts("x", failures, failures == 5));
    }
  }

  @Test
  void aRobotThatCannotLetGoIsWithdrawn() {
    for (int failures = 1; failures <= 3; failures++) {
      record(new Report(issue(Skill.PUT_BACK), true, "x", null, null, null));
      assertThat(draft.world().find(Withdrawal.class, "r").isPresent()).isEqualTo(failures == 3);
    }
  }

  @Test
  void aLateResultDoesNotOverruleANewerOne() {
    String old = issue(Skill.PICK);
    record(new Report(issue(Skill.PUT_BACK), false, null, null, null, null));
    record(new Report(old, false, "x", null, null, null));
    assertThat(draft.world().get(ConstraintState.class, "r").holding()).isNull();
  }

  private String issue(Skill skill) {
    Command command =
        new Command(
            draft.nextId("c"),
            "r",
            skill,
            "x",
            List.of("r"),
            Command.Stage.OPEN,
            Instant.EPOCH,
            Instant.MAX,
            null,
            null,
            null,
            null);
    draft.put(command);
    draft.put(draft.world().get(ConstraintState.class, "r").starting(command));
    return command.id();
  }

  private void record(Report report) {
    Outcomes.record(report, draft, Rules.builtIn());
  }
}
