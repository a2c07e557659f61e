package org.plumbline.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Discrepancy;
import org.plumbline.ontology.team.Escalation;
import org.plumbline.ontology.team.Finding;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Phase;
import org.plumbline.ontology.team.Recovery;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.ontology.team.Withdrawal;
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
      draft.put(
          stateAfter(command, report, finding.map(Finding::recovery).orElse(null), draft.world()));
      if (command.skill() == Skill.INSTALL && discrepancy.isEmpty()) {
        claim(command, draft);
      }
    }
    if (finding.isPresent()) {
      String observed =
          describe(
              actualPhase(command, report),
              report.holding() != null ? report.holding() : command.member());
      Diagnosis diagnosis =
          diagnosis(
              finding.get(),
              found,
              describe(expectedPhase(command), command.member()),
              observed,
              draft);
      // The controller stopped a withdrawn command itself, so its failure is no failed attempt.
      escalate(diagnosis, wasOpen && command.skill() != Skill.PUT_BACK, draft, rules);
    }
  }

  /** Diagnoses the claims that sightings refute, and forgets the failures of installed members. */
  public static void afterSightings(Conclusions reconciled, Draft draft, Rules rules) {
    for (Finding finding : reconciled.all(Finding.class)) {
      String member = draft.world().get(Command.class, finding.command()).member();
      draft.remove(Claim.class, member);
      restart(member, draft);
      escalate(
          diagnosis(
              finding, reconciled, "Installed(" + member + ")", "Absent(" + member + ")", draft),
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
    return switch (command.skill()) {
      case MOVE -> Phase.APPROACHING;
      case PICK -> Phase.HOLDING;
      case INSTALL -> Phase.PLACING;
      case PUT_BACK -> Phase.IDLE;
    };
  }

  private static Phase actualPhase(Command command, Report report) {
    if (report.holding() != null) {
      return Phase.HOLDING;
    }
    return command.skill() == Skill.MOVE && !report.failed() ? Phase.APPROACHING : Phase.IDLE;
  }

  private static Optional<Discrepancy> discrepancy(Command command, Report report) {
    String shouldHold = command.skill() == Skill.PICK ? command.member() : null;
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

  private static ConstraintState stateAfter(
      Command command, Report report, @Nullable Recovery recovery, World world) {
    ConstraintState before = world.get(ConstraintState.class, command.robot());
    String open = command.id().equals(before.openCommand()) ? null : before.openCommand();
    boolean atStock =
        recovery == null
            ? command.skill() == Skill.MOVE
            : recovery == Recovery.LOOK_AND_GRASP_AGAIN;
    boolean holds = report.holding() != null;
    boolean stillPlacing = holds && open != null && before.phase() == Phase.PLACING;
    return new ConstraintState(
        command.robot(),
        stillPlacing ? Phase.PLACING : actualPhase(command, report),
        atStock ? command.member() : null,
        report.holding(),
        open,
        command.id(),
        // After an install, the look may free a member that is more urgent than any in its queue.
        recovery == null ? command.skill() == Skill.INSTALL : looksFirst(recovery),
        holds
            && recovery != null
            && recovery != Recovery.LOOK_AND_PLACE_AGAIN
            && recovery != Recovery.LOOK,
        recovery == Recovery.RELEASE_AGAIN ? before.failedReleases() + 1 : 0);
  }

  private static boolean looksFirst(Recovery recovery) {
    return recovery != Recovery.PUT_BACK_AND_FETCH && recovery != Recovery.RELEASE_AGAIN;
  }

  private static void claim(Command command, Draft draft) {
    World world = draft.world();
    String member = command.member();
    boolean isAccountedFor =
        world.get(Belief.class, member).lastSeen() == Presence.PRESENT
            && world.all(Change.class).stream().noneMatch(change -> change.member().equals(member));
    if (!isAccountedFor) {
      List<String> robots =
          new ArrayList<>(world.find(Claim.class, member).map(Claim::robots).orElse(List.of()));
      robots.add(command.robot());
      draft.put(new Claim(member, member, robots, command.id()));
    }
  }

  private static Diagnosis diagnosis(
      Finding finding, Conclusions found, String expected, String observed, Draft draft) {
    Command command = draft.world().get(Command.class, finding.command());
    Diagnosis diagnosis =
        new Diagnosis(
            draft.nextId("d"),
            command.id(),
            command.robot(),
            command.member(),
            expected,
            observed,
            finding.cause(),
            finding.recovery(),
            found.why(finding).rule(),
            draft.now());
    draft.put(diagnosis);
    return diagnosis;
  }

  private static void escalate(
      Diagnosis diagnosis, boolean isFailedAttempt, Draft draft, Rules rules) {
    String member = diagnosis.member();
    Attempts attempts =
        draft.world().find(Attempts.class, member).orElse(new Attempts(member, 0, false));
    if (isFailedAttempt) {
      attempts = new Attempts(member, attempts.failures() + 1, attempts.parked());
      draft.put(attempts);
    }
    for (Escalation escalation :
        rules
            .run(
                List.of(
                    diagnosis,
                    attempts,
                    draft.world().get(ConstraintState.class, diagnosis.robot())))
            .all(Escalation.class)) {
      switch (escalation.kind()) {
        case PARK_MEMBER -> {
          draft.put(new Attempts(member, attempts.failures(), true));
          restart(member, draft);
        }
        case WITHDRAW_ROBOT -> draft.put(new Withdrawal(diagnosis.robot(), escalation.reason()));
      }
    }
  }

  /** The member loses its place among the work under way, so it holds up nothing begun since. */
  private static void restart(String member, Draft draft) {
    draft
        .world()
        .find(Assignment.class, member)
        .ifPresent(assignment -> draft.put(assignment.withStartOrder(0)));
  }

  private static String describe(Phase phase, String member) {
    String name = phase.name().charAt(0) + phase.name().substring(1).toLowerCase(Locale.ROOT);
    return phase == Phase.IDLE ? name : name + "(" + member + ")";
  }
}
