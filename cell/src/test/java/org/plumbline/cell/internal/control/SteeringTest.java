package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.rules.Rules;

/** What each conclusion over the whole cell does to the loop. */
class SteeringTest extends ControllerFixture {
  @TempDir Path site;

  @Test
  void aHoldHasAGrippedMemberPutBackAndLetsALiftedOneGoIn() throws IOException {
    use("Clock( minute == 1 || minute == 3 )", "new OnHold( \"plate\", \"too\\nwet\" )");
    team = team(3, "left", "right");
    start();
    done("left", null);
    done("left", "plate");

    assertThat(notices(pass(60))).containsExactly("plate is on hold: too wet");
    assertThat(open()).containsExactly("left put_back plate [left]");
    assertThat(waitingFor())
        .contains("leave no member that can go in", "plate is on hold: too wet.");

    done("left", null);
    assertThat(notices(pass(60))).containsExactly("plate is no longer on hold");
    for (String robot : List.of("left", "right")) {
      done(robot, null);
      done(robot, "plate");
    }
    pass(60);
    assertThat(open()).allMatch(step -> step.contains("install plate")).hasSize(2);
  }

  @Test
  void aStandbyOutlastsARestartAndEndsWithItsWindow() throws IOException {
    use(
        "Diagnosis( $robot : robot ) over window:time( 1m )",
        "new Standby( $robot, \"it slipped\" )");
    start();
    done("arm", null);
    done("arm", null);
    now = now.plusSeconds(30);

    assertThat(made(OnStandby.class, start())).isEmpty();
    handle(evidence("plate", Presence.ABSENT));
    assertThat(open()).isEmpty();
    assertThat(waitingFor()).contains("arm is on standby: it slipped.");
    assertThat(controller.isDue(now.plusSeconds(29))).isFalse();

    assertThat(notices(pass(31))).contains("arm is no longer on standby");
    assertThat(open()).containsExactly("arm pick plate [arm]");
  }

  @Test
  void anAlertIsRaisedOnceWhileItsTextChangesAndGoesWithItsRule() throws IOException {
    use("Clock( $minute : minute )", "new Alert( \"time\", \"It is \" + $minute )");
    assertThat(notices(start())).containsExactly("Alert time: It is 0");

    assertThat(notices(pass(60))).isEmpty();
    assertThat(knowledge.world().all(RaisedAlert.class))
        .containsExactly(new RaisedAlert("time", "It is 1", Instant.EPOCH));

    rules = Rules.builtIn();
    assertThat(notices(start())).contains("Alert time is cleared");
  }

  @Test
  void anOrderThatCanNeverBeMetIsExplained() throws IOException {
    use("Job()", "new After( \"plate\", \"stud\" )");

    start();

    assertThat(open()).isEmpty();
    assertThat(waitingFor())
        .contains("leave no member that can go in", "A rule has plate wait for stud.");
  }

  @Test
  void aConclusionAboutAnUnknownMemberRaisesAnAlertAndStopsNothing() throws IOException {
    use("Job()", "new OnHold( \"plat\", \"wet\" )");

    start();

    assertThat(open()).containsExactly("arm move plate [arm]");
    assertThat(knowledge.world().all(RaisedAlert.class))
        .singleElement()
        .extracting(RaisedAlert::text)
        .asString()
        .contains("The site's rule", "OnHold(member: plat, why: wet)");
  }

  @Test
  void aCostSendsTheMemberToTheOtherRobotAndIsExplained() throws IOException {
    team = team(10, "a", "b");
    for (String dear : List.of("a", "b")) {
      use("Member( $m : id )", "new Cost( \"" + dear + "\", $m, 5 )");
      KnowledgeBase fresh = Controller.dryStart(CellSetup.bare(wall(), team, rules), now);

      assertThat(fresh.world().get(Assignment.class, "plate").robots())
          .hasSize(1)
          .doesNotContain(dear);
      assertThat(fresh.world().get(Reason.class, "cost/" + dear + "/plate").chain())
          .contains("The site's rule");
      assertThat(fresh.violations()).isEmpty();
    }
  }

  @Test
  void aWindowKeepsItsRecordsInMemory() throws IOException {
    use(
        "accumulate( Command() over window:time( 1h ); $n : count(); $n > 0 )",
        "new Alert( \"n\", \"\" + $n )");
    retention = new Retention(2, null);
    start();
    for (int pauses = 0; pauses < 40; pauses++) {
      handle(new Event.SetMode(Job.Mode.PAUSED, "again"));
      handle(new Event.SetMode(Job.Mode.RUNNING, null));
    }

    start();

    assertThat(knowledge.world().get(RaisedAlert.class, "n").text()).isEqualTo("41");
  }

  private void use(String when, String then) throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "rule \"The site's rule\" when %s then insertLogical( %s ); end\n".formatted(when, then));
    rules = Rules.withSite(site);
  }

  /** Lets time pass, which has to be enough to wake the controller. */
  private List<Draft.Edit> pass(int seconds) {
    now = now.plusSeconds(seconds);
    assertThat(controller.isDue(now)).isTrue();
    return handle(new Event.Tick());
  }

  private static List<String> notices(List<Draft.Edit> edits) {
    return made(Notice.class, edits).stream().map(Notice::text).toList();
  }
}
