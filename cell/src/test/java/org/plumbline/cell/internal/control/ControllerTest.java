package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.WallView;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.ErtGate;

/** An event in, the edits out, for one robot that is to put a stud on a plate. */
class ControllerTest extends ControllerFixture {
  @Test
  void everyKindOfEventHasItsHandler() {
    start();
    assertThat(Set.<Class<?>>copyOf(controller.handlers.kinds()))
        .containsExactlyInAnyOrder(Event.class.getPermittedSubclasses());
  }

  @Test
  void aStartPlansTheFrontierAndCommandsItsFirstStep() {
    List<Draft.Edit> edits = start();
    assertThat(made(Assignment.class, edits)).extracting(Assignment::id).containsExactly("plate");
    assertThat(steps(edits)).containsExactly("open move plate");
  }

  @Test
  void aResultClosesItsCommandAndOpensTheNext() {
    start();
    assertThat(steps(done(null))).containsExactly("answered move plate", "open pick plate");
    assertThat(steps(done("plate"))).containsExactly("answered pick plate", "open install plate");
  }

  @Test
  void anInstallIsAClaimUntilEvidenceShowsIt() {
    start();
    List<Draft.Edit> claimed = install("plate");
    assertThat(made(Claim.class, claimed)).extracting(Claim::member).containsExactly("plate");
    assertThat(made(Belief.class, claimed)).isEmpty();

    List<Draft.Edit> seen = handle(evidence("plate", Presence.PRESENT));
    assertThat(made(Installation.class, seen))
        .extracting(Installation::member, Installation::robots)
        .containsExactly(tuple("plate", List.of("arm")));
    assertThat(steps(seen)).containsExactly("open move stud");
  }

  @Test
  void aClaimThatEvidenceRefutesIsDiagnosed() {
    start();
    install("plate");
    List<Draft.Edit> edits = handle(evidence("plate", Presence.ABSENT));
    assertThat(made(Diagnosis.class, edits))
        .extracting(Diagnosis::cause)
        .containsExactly("not_in_place");
    assertThat(steps(edits)).containsExactly("open move plate");
  }

  @Test
  void aMemberThatAppearsUnclaimedIsAPersonsWork() {
    start();
    List<Draft.Edit> edits = handle(evidence("plate", Presence.PRESENT));
    assertThat(made(HumanEvent.class, edits))
        .extracting(HumanEvent::member)
        .containsExactly("plate");
    assertThat(steps(edits)).containsExactly("withdrawn move plate", "open move stud");
  }

  @Test
  void theJobIsFinishedForAsLongAsEveryMemberIsIn() {
    start();
    handle(evidence("plate", Presence.PRESENT));
    assertThat(made(Job.class, handle(evidence("stud", Presence.PRESENT))))
        .extracting(Job::finishedAt)
        .containsExactly(now);
    assertThat(made(Job.class, handle(evidence("stud", Presence.ABSENT))))
        .singleElement()
        .extracting(Job::finishedAt)
        .isNull();
  }

  @Test
  void aSlipWaitsForEvidenceAndPicksAgainFromTheStock() {
    start();
    done(null);
    List<Draft.Edit> slip = done(null);
    assertThat(made(Diagnosis.class, slip))
        .extracting(Diagnosis::cause)
        .containsExactly("grasp_slip");
    assertThat(steps(slip)).containsExactly("answered pick plate");
    assertThat(steps(handle(new Event.Mark("stud", Presence.ABSENT)))).isEmpty();
    assertThat(steps(handle(evidence("plate", Presence.ABSENT))))
        .containsExactly("open pick plate");
  }

  @Test
  void aParkedMemberWaitsForARetry() {
    start();
    done(null);
    for (int slips = 0; slips < 5; slips++) {
      done(null);
      handle(evidence("plate", Presence.ABSENT));
    }
    assertThat(robot().openCommand()).isNull();
    assertThat(steps(handle(new Event.Retry("plate")))).containsExactly("open pick plate");
  }

  @Test
  void aPauseWithdrawsWhatIsOpenAndAnAbortIsForGood() {
    start();
    assertThat(steps(handle(new Event.SetMode(Job.Mode.PAUSED, "lunch"))))
        .containsExactly("withdrawn move plate");
    assertThat(steps(handle(new Event.SetMode(Job.Mode.RUNNING, null))))
        .containsExactly("open move plate");
    handle(new Event.SetMode(Job.Mode.ABORTED, "wrong wall"));
    assertThat(handle(new Event.SetMode(Job.Mode.RUNNING, null))).isEmpty();
  }

  @Test
  void aHaltPausesAndWithdraws() {
    start();
    List<Draft.Edit> edits = controller.halt("the disk is full", now);
    assertThat(made(Job.class, edits))
        .extracting(Job::mode, Job::reason)
        .containsExactly(tuple(Job.Mode.PAUSED, "the disk is full"));
    assertThat(steps(edits)).containsExactly("withdrawn move plate");
  }

  @Test
  void aWithdrawnRobotWorksAgainWhenItIsReturned() {
    start();
    assertThat(steps(handle(new Event.Withdraw("arm", "greasing"))))
        .containsExactly("withdrawn move plate");
    assertThat(steps(handle(new Event.Return("arm")))).containsExactly("open move plate");
  }

  @Test
  void aPersonHoldsAnInstallBackUntilTheyLeave() {
    start();
    done(null);
    done("plate");
    assertThat(steps(handle(new Event.People(List.of(AT_THE_PLATE)))))
        .containsExactly("withdrawn install plate");
    assertThat(steps(handle(new Event.People(List.of())))).containsExactly("open install plate");
  }

  @Test
  void onlyATickPastTheDeadlineWithdrawsASilentRobot() {
    start();
    assertThat(controller.isDue(now)).isFalse();
    assertThat(handle(new Event.Tick())).isEmpty();
    now = now.plusSeconds(301);
    assertThat(controller.isDue(now)).isTrue();
    assertThat(handle(new Event.Retry("stud"))).isEmpty();
    assertThat(made(Withdrawal.class, handle(new Event.Tick())))
        .extracting(Withdrawal::withdrawnBecause)
        .containsExactly("it did not answer c1 in time");
  }

  @Test
  void aDeadlineStartsAgainWithTheController() {
    start();
    now = now.plusSeconds(3600);
    start();
    assertThat(made(Withdrawal.class, handle(new Event.Tick()))).isEmpty();
  }

  @Test
  void afterARestartOnlyALookEndsTheWait() {
    CameraState camera = new CameraState(CameraState.ID, true, null, null);
    start(camera);
    start(camera);
    handle(new Event.Mark("stud", Presence.ABSENT));
    handle(
        new Event.SecondOpinion(now, List.of(), List.of(new Sighting("stud", Presence.ABSENT, 1))));
    assertThat(Job.in(knowledge.world()).stale()).isTrue();
    assertThat(made(Job.class, handle(frame()))).extracting(Job::stale).containsExactly(false);
  }

  @Test
  void aRobotsWaitEndsOnlyWithAFrameFromAfterItsAnswer() {
    start(new CameraState(CameraState.ID, true, null, null));
    handle(frame());
    done(null);
    String pick = robot().openCommand();
    done(null);
    handle(frame(pick));
    handle(new Event.SecondOpinion(now, List.of(), List.of()));
    assertThat(robot().awaitingLook()).isTrue();
    assertThat(steps(handle(frame()))).containsExactly("open pick plate");
  }

  @Test
  void aScanAnswersWithItsEntities() {
    start(TABLE);
    Entity looks = new Entity("", "block", false, List.of(), null, null, null, null, null);
    Box box = new Box(new Vector(5.5, 0.5, 0.05), new Vector(0.1, 0.1, 0.1), 0);
    Event scan =
        new Event.Scan(
            "table", List.of(new Detection(looks, box, 1, null, List.of(), List.of(), null)), null);
    assertThat(controller.handle(scan, now).entities()).isEmpty();
    handle(scan);
    handle(scan);
    assertThat(controller.handle(scan, now).entities()).isEqualTo(Map.of(0, "block_1"));
  }

  @Test
  void aRefusedProposalAnswersWithItsObjectionsAndIsOnRecord() {
    start(TABLE);
    var receipt =
        controller.handle(new Event.Propose("arm", ErtGate.bare("Pick(ghost)").toString()), now);
    assertThat(receipt.objections()).anyMatch(objection -> objection.message().contains("ghost"));
    assertThat(made(Ruling.class, receipt.edits()))
        .extracting(Ruling::accepted)
        .containsExactly(false);
    assertThat(steps(receipt.edits())).isEmpty();
  }

  @Test
  void aTaskStartsAndIsCancelled() {
    start(TABLE);
    assertThat(made(RobotTask.class, handle(new Event.StartTask("arm", "tidy up", List.of()))))
        .extracting(RobotTask::taskState)
        .containsExactly(RobotTask.State.RUNNING);
    assertThat(made(RobotTask.class, handle(new Event.CancelTask("t1"))))
        .extracting(RobotTask::taskState)
        .containsExactly(RobotTask.State.CANCELLED);
  }

  @Test
  void anEventThatFailsChangesNothing() {
    start();
    World before = knowledge.world();
    assertThatThrownBy(
            () -> handle(new Event.Result(new Report("c99", false, null, null, null, null))))
        .isInstanceOf(RuntimeException.class);
    assertThat(knowledge.world()).isSameAs(before);
  }

  /** Answers the open command. */
  private List<Draft.Edit> done(String holding) {
    return done("arm", holding);
  }

  private List<Draft.Edit> install(String member) {
    return install("arm", member);
  }

  private ConstraintState robot() {
    return state("arm");
  }

  private Event frame(String... underWay) {
    return new Event.View(
        now,
        List.of(underWay),
        new WallView(
            List.of(new Sighting("plate", Presence.ABSENT, 1)), List.of(), List.of(), null),
        List.of());
  }
}
