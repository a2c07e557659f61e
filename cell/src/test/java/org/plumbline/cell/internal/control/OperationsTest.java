package org.plumbline.cell.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Stoppage;
import org.plumbline.rules.Rules;

/** Work with a tool, on a plate that is in the wall. */
class OperationsTest extends ControllerFixture {
  @TempDir Path site;

  @BeforeEach
  void nailThePlate() throws IOException {
    Files.writeString(
        site.resolve("site.drl"),
        "rule \"Nail\" when Member( id == \"plate\" ) then insertLogical( new Operation( \"nail\", \"plate\", \"nailer\", 6 ) ); end");
    rules = Rules.withSite(site);
    team = List.of(withNailer("a"), withNailer("b"));
  }

  @Test
  void theWallIsCompleteOnlyOnceItIsDoneAndANewPieceNeedsItAgain() {
    start();
    seeBoth(Presence.PRESENT);
    assertThat(Job.in(knowledge.world()).finishedAt()).isNull();
    assertThat(operation().deadline()).isEqualTo(now.plusSeconds(306));

    assertThat(made(Notice.class, done(operation().robot(), null)))
        .singleElement()
        .extracting(Notice::text)
        .asString()
        .endsWith("did nail:plate");
    assertThat(Job.in(knowledge.world()).finishedAt()).isNotNull();
    start();
    seeBoth(Presence.PRESENT);
    assertThat(open()).isEmpty();

    seeBoth(Presence.ABSENT);
    seeBoth(Presence.PRESENT);
    assertThat(operation().step()).isEqualTo("nail plate");
    assertThat(knowledge.violations()).isEmpty();
  }

  @Test
  void itGoesToTheOtherRobotAndIsThenParkedUntilARetryOrASignOff() {
    start();
    seeBoth(Presence.PRESENT);
    List<String> tried = new ArrayList<>();
    while (!open().isEmpty() && tried.size() < 20) {
      tried.add(operation().robot());
      handle(
          new Event.Result(
              new Report(
                  operation().id(),
                  true,
                  null,
                  null,
                  null,
                  null,
                  Stoppage.NOT_EQUIPPED,
                  null,
                  null)));
      seeBoth(Presence.PRESENT);
    }
    assertThat(tried).hasSize(2 + 5).contains("a", "b");
    assertThat(waitingFor()).contains("nail:plate waits for an operator");

    handle(new Event.Retry("plate"));
    assertThat(open()).hasSize(1);

    assertThat(steps(handle(new Event.SignOff("nail:plate", "panel", "by hand"))))
        .containsExactly("withdrawn nail plate");
    assertThat(knowledge.world().get(CompletedOperation.class, "nail:plate").signedBy())
        .isEqualTo("panel");
  }

  @Test
  void aFailureIsDiagnosedAndTriedAgainAfterALook() {
    start();
    seeBoth(Presence.PRESENT);

    List<Draft.Edit> edits =
        handle(new Event.Result(new Report(operation().id(), true, null, null, null, null)));

    assertThat(made(Diagnosis.class, edits))
        .extracting(Diagnosis::cause, Diagnosis::expected)
        .containsExactly(tuple("operation_failed", "Done(nail:plate)"));
    assertThat(open()).isEmpty();
    seeBoth(Presence.PRESENT);
    assertThat(operation().step()).isEqualTo("nail plate");
  }

  @Test
  void itWaitsForAPersonAPauseAndATool() {
    start();
    seeBoth(Presence.PRESENT);

    assertThat(steps(handle(new Event.People(List.of(AT_THE_PLATE)))))
        .containsExactly("withdrawn nail plate");
    assertThat(waitingFor()).contains("nail:plate waits while a person is in the way");
    handle(new Event.People(List.of()));
    assertThat(steps(handle(new Event.SetMode(Job.Mode.PAUSED, "lunch"))))
        .containsExactly("withdrawn nail plate");

    team = team(10, "a", "b");
    start();
    assertThat(waitingFor()).contains("the tool nailer");
  }

  private Command operation() {
    return Progress.openCommands(knowledge.world()).stream()
        .filter(open -> open.skill() == Skill.OPERATION)
        .findFirst()
        .orElseThrow();
  }

  private void seeBoth(Presence presence) {
    handle(
        new Event.Evidence(
            "camera",
            Stream.of("plate", "stud").map(id -> new Sighting(id, presence, 1)).toList(),
            null));
  }

  private static Robot withNailer(String id) {
    return new Robot(
        id, "sim", 10, null, null, List.of("nailer"), new Point(0, -1), 0.5, 2, 3, 8, 300);
  }
}
