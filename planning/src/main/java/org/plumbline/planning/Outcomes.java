package org.plumbline.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Discrepancy;
import org.plumbline.ontology.team.Finding;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Mismatch;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Recovery;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Takes in what robots report: measures the discrepancy, has it diagnosed, and starts recovery. */
public final class Outcomes {
  private Outcomes() {}

  /** Records a result. A repeat changes nothing. */
  public static void record(Report report, Draft draft, Rules rules) {
    if (draft.world().find(Report.class, report.id()).isPresent()) {
      return;
    }
    Command command = draft.world().get(Command.class, report.id());
    boolean wasOpen = command.stage() == Command.Stage.OPEN;
    draft.put(report);
    draft.put(wasOpen ? command.withStage(Command.Stage.ANSWERED) : command);

    Optional<Discrepancy> discrepancy = discrepancy(command, report);
    List<Object> facts = new ArrayList<>(List.of(command, report));
    facts.add(draft.world().get(Robot.class, command.robot()));
    facts.add(
        draft
            .world()
            .find(ForceLimits.class, command.robot())
            .orElse(ForceLimits.defaults(command.robot())));
    discrepancy.ifPresent(facts::add);
    Conclusions found = rules.run(facts);
    Optional<Finding> finding = found.all(Finding.class).stream().findFirst();

    if (isNewestAnswer(command, draft.world())) {
      OutcomeHandler handler = OutcomeHandler.of(command);
      Recovery recovery = finding.map(Finding::recovery).orElse(null);
      OutcomeHandler.Answered answer =
          new OutcomeHandler.Answered(command, report, actualPhase(command, report), recovery);
      draft.put(
          handler.stateAfter(
              answer, draft.world().get(ConstraintState.class, command.robot()), rules));
      if (discrepancy.isEmpty()) {
        handler.reportedDone(command, draft);
      }
    }
    if (finding.isPresent()) {
      String observed =
          describe(
              actualPhase(command, report),
              report.holding() != null ? report.holding() : aim(command));
      Diagnosis diagnosis =
          diagnosis(
              finding.get(),
              found,
              describe(expectedPhase(command), aim(command)),
              observed,
              null,
              draft);
      Retries.consider(diagnosis, wasOpen, draft, rules);
    }
  }

  /** Has the rules explain what the scan after a proposed step showed. */
  static void afterScan(Command command, Mismatch mismatch, Draft draft, Rules rules) {
    Conclusions found = rules.run(List.of(command, mismatch));
    String observed =
        !mismatch.seen()
            ? "Unseen(" + command.member() + ")"
            : mismatch.unexpected().isEmpty()
                ? "Elsewhere(" + command.member() + ")"
                : String.join(" and ", mismatch.unexpected());
    String expected =
        Effects.purpose(command, draft.world()).map(Relation::toString).orElse(command.step());
    found.all(Finding.class).stream()
        .findFirst()
        .ifPresent(
            finding ->
                Retries.consider(
                    diagnosis(finding, found, expected, observed, mismatch, draft),
                    true,
                    draft,
                    rules));
  }

  /** Diagnoses the claims that sightings refute, and forgets the failures of installed members. */
  public static void afterSightings(Conclusions reconciled, Draft draft, Rules rules) {
    for (Finding finding : reconciled.all(Finding.class)) {
      String member = draft.world().get(Command.class, finding.command()).handled();
      draft.remove(Claim.class, member);
      Retries.restart(member, draft);
      Retries.consider(
          diagnosis(
              finding,
              reconciled,
              "Installed(" + member + ")",
              "Absent(" + member + ")",
              null,
              draft),
          true,
          draft,
          rules);
    }

    for (Attempts attempts : draft.world().all(Attempts.class)) {
      if (draft.world().get(Belief.class, attempts.id()).installed()) {
        draft.remove(Attempts.class, attempts.id());
      }
    }
  }

  /** Gives a member a fresh set of attempts. */
  public static void retry(String member, Draft draft) {
    draft.remove(Attempts.class, member);
  }

  private static Phase expectedPhase(Command command) {
    if (command.skill().places()) {
      return Phase.PLACING;
    }
    return Effects.heldAfter(command) != null
        ? Phase.HOLDING
        : command.skill() == Skill.MOVE ? Phase.APPROACHING : Phase.IDLE;
  }

  private static Phase actualPhase(Command command, Report report) {
    if (report.holding() != null) {
      return Phase.HOLDING;
    }
    return expectedPhase(command) == Phase.APPROACHING && !report.failed()
        ? Phase.APPROACHING
        : Phase.IDLE;
  }

  private static Optional<Discrepancy> discrepancy(Command command, Report report) {
    String shouldHold = Effects.heldAfter(command);
    return report.failed() || !Objects.equals(shouldHold, report.holding())
        ? Optional.of(
            new Discrepancy(
                command.id(),
                command.member(),
                expectedPhase(command),
                actualPhase(command, report),
                report.holding()))
        : Optional.empty();
  }

  /** Ids rise with time, and a late result says nothing of a robot that has answered since. */
  private static boolean isNewestAnswer(Command command, World world) {
    String last = world.get(ConstraintState.class, command.robot()).lastAnswered();
    return last == null || World.ID_ORDER.compare(command.id(), last) > 0;
  }

  private static Diagnosis diagnosis(
      Finding finding,
      Conclusions found,
      String expected,
      String observed,
      @Nullable Mismatch scan,
      Draft draft) {
    Command command = draft.world().get(Command.class, finding.command());
    Diagnosis diagnosis =
        new Diagnosis(
            draft.nextId("d"),
            command.id(),
            command.robot(),
            command.member(),
            expected,
            observed,
            scan == null ? List.of() : scan.missing(),
            scan == null ? List.of() : scan.unexpected(),
            scan == null || !scan.seen() ? null : scan.driftM(),
            finding.cause(),
            finding.recovery(),
            found.why(finding).rule(),
            draft.now());
    draft.put(diagnosis);
    return diagnosis;
  }

  private static @Nullable String aim(Command command) {
    return command.member() != null ? command.member() : command.target();
  }

  private static String describe(Phase phase, @Nullable String about) {
    return Names.capitalised(phase) + (phase == Phase.IDLE ? "" : "(" + about + ")");
  }
}
