package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Report;
import org.plumbline.planning.ErtGate;
import org.plumbline.rules.Rules;

/** What holds when the site's folder has emptied the rules that say the same. */
class InterlocksTest extends ControllerFixture {
  private static final Entity BLOCK =
      new Entity("a", "block", false, List.of(), null, null, 1.0, null, null);

  private static Rules emptied;

  @BeforeAll
  static void emptyTheGate(@TempDir Path site) throws IOException {
    for (String file : List.of("gate.drl", "people.drl", "skills.drl")) {
      Files.writeString(site.resolve(file), "");
    }
    emptied = Rules.withSite(site);
  }

  @BeforeEach
  void useThem() {
    rules = emptied;
  }

  @ParameterizedTest
  @EnumSource(names = {"PAUSED", "ABORTED"})
  void aStoppedCellWithdrawsWhatIsOpenAndSendsNothing(Job.Mode mode) {
    start();
    String move = state("arm").openCommand();

    assertThat(steps(handle(new Event.SetMode(mode, "stop"))))
        .containsExactly("withdrawn move plate");
    handle(new Event.Result(new Report(move, false, null, null, null, null)));
    start();
    handle(evidence("plate", Presence.ABSENT));

    assertThat(open()).isEmpty();
    assertThat(knowledge.world().get(Hold.class, "arm").rule()).startsWith("Interlock");
  }

  @Test
  void aProposedStepIsRefusedInAPauseForAWithdrawnRobotAndAtAPerson() {
    startAtTheTable(BLOCK);
    handle(new Event.SetMode(Job.Mode.PAUSED, "lunch"));
    assertThat(objections("Pick(a)")).containsExactly("the job is not running");

    handle(new Event.Withdraw("arm", "greasing"));
    handle(new Event.SetMode(Job.Mode.RUNNING, null));
    assertThat(objections("Pick(a)")).containsExactly("arm is out of service");

    handle(new Event.People(List.of(TABLE.box().footprint())));
    handle(new Event.Return("arm"));
    assertThat(objections("Pick(a)")).containsExactly("a person is in the way");
    assertThat(objections("Move(table)")).containsExactly("a person is in the way");
  }

  @Test
  void aProposedStepUnderWayIsWithdrawnByAPause() {
    startAtTheTable(BLOCK);
    assertThat(objections("Pick(a)")).isEmpty();

    handle(new Event.SetMode(Job.Mode.PAUSED, "lunch"));

    assertThat(knowledge.world().all(Command.class))
        .extracting(Command::stage)
        .containsOnly(Command.Stage.WITHDRAWN);
  }

  @Test
  void aProposedPickPastThePayloadIsRefused() {
    startAtTheTable(new Entity("a", "anvil", false, List.of(), null, null, 11.0, null, null));

    assertThat(objections("Pick(a)")).containsExactly("the load is too heavy for arm");
  }

  @Test
  void noStepOfTheAssemblyGoesToAPerson() {
    start();
    for (String holding : new String[] {null, "plate", null}) {
      List<String> before = open();
      handle(new Event.People(List.of(AT_THE_STOCK)));
      assertThat(open()).isEmpty();
      handle(new Event.People(List.of()));
      assertThat(open()).isNotEmpty().isEqualTo(before);
      done("arm", holding);
    }
  }

  @Test
  void aLiftedMemberIsNotPutBackByARobotThatHasBeenRatedLowerSince() {
    start();
    done("arm", null);
    done("arm", "plate");

    team = List.of(team(4, "arm").get(0), team(10, "other").get(0));
    start();
    handle(evidence("stud", Presence.ABSENT));

    assertThat(state("arm").openCommand()).isNull();
    assertThat(waitingFor()).contains("too heavy for arm");
  }

  @Test
  void aRuleThatHoldsOneRobotOfALiftHoldsThemAll(@TempDir Path site) throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        rule "Left never installs" when Proposal( robot == "left", skill == Skill.INSTALL )
        then insertLogical( new Violation( "left", "not left" ) ); end
        """);
    rules = Rules.withSite(site);
    team = team(3, "left", "right");
    start();
    for (String robot : List.of("left", "right")) {
      done(robot, null);
      done(robot, "plate");
    }

    assertThat(open()).isEmpty();
    assertThat(waitingFor()).contains("right is waiting: left is held back");
  }

  @Test
  void anAbortCountsEvenWhenARuleFailsOnIt(@TempDir Path site) throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        """
        rule "Faulty" when Proposal() Job( mode != Job.Mode.RUNNING )
        then throw new IllegalStateException( "faulty" ); end
        """);
    rules = Rules.withSite(site);
    start();

    assertThat(steps(handle(new Event.SetMode(Job.Mode.ABORTED, "wrong wall"))))
        .containsExactly("withdrawn move plate");
    assertThat(Job.in(knowledge.world()).mode()).isEqualTo(Job.Mode.ABORTED);
  }

  private void startAtTheTable(Entity thing) {
    Box box = new Box(new Vector(5.5, 0.5, 0.025), new Vector(0.05, 0.05, 0.05), 0);
    start(TABLE, thing, Track.certain("a", "table", box, now));
  }

  private List<String> objections(String action) {
    return controller
        .handle(new Event.Propose("arm", ErtGate.bare(action).toString()), now)
        .objections()
        .stream()
        .map(ErtGate.Objection::message)
        .toList();
  }
}
