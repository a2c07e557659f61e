package org.plumbline.planning;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.internal.Impasse;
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
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.planning.internal.Operations;
import org.plumbline.rules.Conclusions;
import org.plumbline.rules.Rules;

/** Takes in what robots report: measures the discrepancy, has it diagnosed, and starts recovery. */
public final class Outcomes {
  private Outcomes() {}

  /**
   * Records a result. A repeat changes nothing. A second result that says something else withdraws
   * the robot, since nobody can tell which of the two is true.
   */
  public static void record(Report report, Draft draft, Rules rules) {
    Command command = draft.world().get(Command.class, report.id());
    if (draft.world().find(Report.class, report.id()).isPresent()) {
      if (contradicts(report, draft.world(), rules)) {
        String second =
            (report.failed() ? "failed" : "done")
                + ", holding "
                + requireNonNullElse(report.holding(), "nothing");
        draft.put(
            new Withdrawal(
                command.robot(),
                "its second result for "
                    + command.id()
                    + " ("
                    + second
                    + ") contradicts its first"));
      }
      return;
    }
    boolean wasOpen = command.stage() == Command.Stage.OPEN;
    Conclusions found = diagnose(report, draft.world(), rules);
    Optional<Finding> finding = findingOf(found);
    draft.put(report);
    draft.put(wasOpen ? command.withStage(Command.Stage.ANSWERED) : command);

    if (isNewestAnswer(command, draft.world())) {
      OutcomeHandler handler = OutcomeHandler.of(command);
      Recovery recovery = finding.map(Finding::recovery).orElse(null);
      OutcomeHandler.Answered answer =
          new OutcomeHandler.Answered(command, report, actualPhase(command, report), recovery);
      draft.put(
          handler.stateAfter(
              answer, draft.world().get(ConstraintState.class, command.robot()), rules));
      if (discrepancy(command, report).isEmpty()) {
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
              command.skill() == Skill.OPERATION
                  ? "Done(" + command.target() + ")"
                  : describe(expectedPhase(command), aim(command)),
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

    Stream.concat(
            draft.world().all(Attempts.class).stream(), draft.world().all(Impasse.class).stream())
        .map(Fact::id)
        .filter(member -> draft.world().get(Belief.class, member).installed())
        .forEach(member -> forgetFailures(member, draft));
  }

  /** Gives a member and its operations a fresh set of attempts, by any robot. */
  public static void retry(String member, Draft draft) {
    forgetFailures(member, draft);
    Operations.retry(member, draft);
  }

  private static void forgetFailures(String member, Draft draft) {
    draft.remove(Attempts.class, member);
    draft.remove(Impasse.class, member);
  }

  /**
   * Whether the command has a result already that says something else. Signals that differ do so
   * only if the rules make something else of them, since a robot may read them anew for a repeat.
   */
  public static boolean contradicts(Report report, World world, Rules rules) {
    Report first = world.find(Report.class, report.id()).orElse(report);
    return first.failed() != report.failed()
        || first.stoppage() != report.stoppage()
        || !Objects.equals(first.holding(), report.holding())
        || (!first.equals(report)
            && !findingOf(diagnose(first, world, rules))
                .equals(findingOf(diagnose(report, world, rules))));
  }

  private static Conclusions diagnose(Report report, World world, Rules rules) {
    Command command = world.get(Command.class, report.id());
    String robot = command.robot();
    List<Object> facts = new ArrayList<>(List.of(command, report, world.get(Robot.class, robot)));
    facts.add(world.find(ForceLimits.class, robot).orElse(ForceLimits.defaults(robot)));
    discrepancy(command, report).ifPresent(facts::add);
    return rules.run(facts);
  }

  private static Optional<Finding> findingOf(Conclusions found) {
    return found.all(Finding.class).stream().findFirst();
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
