package org.plumbline.rules.internal.facts;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.ontology.assembly.Attribution;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Missing;
import org.plumbline.ontology.assembly.Seen;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.assembly.Standing;
import org.plumbline.ontology.assembly.Unsupported;
import org.plumbline.ontology.design.Aperture;
import org.plumbline.ontology.design.Contact;
import org.plumbline.ontology.design.Crossing;
import org.plumbline.ontology.design.Drawn;
import org.plumbline.ontology.design.Flaw;
import org.plumbline.ontology.design.Framing;
import org.plumbline.ontology.design.Label;
import org.plumbline.ontology.design.Lamination;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Piece;
import org.plumbline.ontology.design.Prerequisite;
import org.plumbline.ontology.design.Role;
import org.plumbline.ontology.design.RoleClaim;
import org.plumbline.ontology.design.RoleTool;
import org.plumbline.ontology.design.Space;
import org.plumbline.ontology.design.Stray;
import org.plumbline.ontology.design.TimberSizes;
import org.plumbline.ontology.design.ToolNeed;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.ByHand;
import org.plumbline.ontology.plan.Coalition;
import org.plumbline.ontology.plan.Forbidden;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Infeasible;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Obstruction;
import org.plumbline.ontology.plan.PersonAtStock;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.plan.Step;
import org.plumbline.ontology.plan.Violation;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Exposure;
import org.plumbline.ontology.scene.Newcomer;
import org.plumbline.ontology.scene.Reliability;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.ontology.sight.Bump;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Cue;
import org.plumbline.ontology.sight.Doubt;
import org.plumbline.ontology.sight.Fixture;
import org.plumbline.ontology.sight.Intrusion;
import org.plumbline.ontology.sight.Look;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.sight.Offset;
import org.plumbline.ontology.sight.Opinion;
import org.plumbline.ontology.sight.PlaceReading;
import org.plumbline.ontology.sight.Registration;
import org.plumbline.ontology.sight.Taken;
import org.plumbline.ontology.sight.Working;
import org.plumbline.ontology.steer.After;
import org.plumbline.ontology.steer.Alert;
import org.plumbline.ontology.steer.Clock;
import org.plumbline.ontology.steer.Cost;
import org.plumbline.ontology.steer.Junction;
import org.plumbline.ontology.steer.OnHold;
import org.plumbline.ontology.steer.Operation;
import org.plumbline.ontology.steer.Priority;
import org.plumbline.ontology.steer.Standby;
import org.plumbline.ontology.task.Decision;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.Situation;
import org.plumbline.ontology.team.Aftermath;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Discrepancy;
import org.plumbline.ontology.team.Escalation;
import org.plumbline.ontology.team.Finding;
import org.plumbline.ontology.team.FollowUp;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Mismatch;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Tally;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.ontology.twin.Risk;
import org.plumbline.ontology.twin.Twin;

/**
 * What Plumbline asks the rules. Each question is a fresh session with only these facts, so a rule
 * fires only if one question has all that it matches. The last alone is a session that lasts.
 */
public enum Question {
  TIMBER_SIZES(
      "Before a design is read: what could be timber?",
      List.of(TimberSizes.Wanted.class),
      List.of(TimberSizes.class)),
  ROLES(
      "For each wall of a design: what is each piece?",
      List.of(Piece.class, Contact.class, Crossing.class, Space.class, Label.class, Drawn.class),
      List.of(
          RoleClaim.class,
          Role.class,
          Aperture.class,
          Framing.class,
          Lamination.class,
          Stray.class)),
  ORDER(
      "Once the members have roles: what goes in first, with which tools, and what looks wrong?",
      List.of(Member.class, Contact.class, Crossing.class, RoleTool.class, Prerequisite.class),
      List.of(Prerequisite.class, ToolNeed.class, Flaw.class)),
  HANDLING(
      "At the start and after a reload: who may install each member?",
      List.of(Member.class, Robot.class),
      List.of(Forbidden.class, Coalition.class, ByHand.class)),
  FRAME(
      "For each frame of the wall: is the camera in its place, what is there, and what is in the way?",
      List.of(
          PlaceReading.class,
          Offset.class,
          Intrusion.class,
          Registration.class,
          Belief.class,
          Fixture.class,
          Working.class),
      List.of(Bump.class, Sighting.class, Misplacement.class, Taken.class, Doubt.class)),
  OPINIONS(
      "When the Match and Filter agents answer: what is their word worth?",
      List.of(Opinion.class),
      List.of(Sighting.class)),
  LOOKS(
      "In a cell with its own camera, around each action and as time passes: is a frame wanted?",
      List.of(Cue.class),
      List.of(Look.class)),
  RECONCILIATION(
      "For each piece of evidence: what is in the wall?",
      List.of(
          Sighting.class,
          Belief.class,
          Member.class,
          Prerequisite.class,
          Claim.class,
          ConstraintState.class),
      List.of(Seen.class, Standing.class, Missing.class, Unsupported.class, Finding.class)),
  ATTRIBUTION(
      "When a member has come or gone: who did it?",
      List.of(Change.class, Claim.class, ConstraintState.class),
      List.of(Attribution.class)),
  PATIENCE(
      "While a person is in a robot's way: may its member go to another?",
      List.of(Obstruction.class),
      List.of(Infeasible.class)),
  GATE(
      "After each event: may each robot take, or go on with, its step?",
      List.of(
          Proposal.class,
          Job.class,
          CameraState.class,
          Misplacement.class,
          Robot.class,
          ConstraintState.class,
          Withdrawal.class,
          Member.class,
          Handling.class,
          Belief.class,
          Obstruction.class,
          PersonAtStock.class,
          Step.PersonInTheWay.class),
      List.of(Violation.class)),
  PROPOSED_STEP(
      "For each ERT: may the step be taken?",
      List.of(
          Step.class,
          Step.Name.class,
          Step.Thing.class,
          Step.Load.class,
          Step.Hypothesis.class,
          Step.Prediction.class,
          Step.Room.class,
          Step.Fit.class,
          Step.Workplace.class,
          Step.Way.class,
          Step.Contents.class,
          Step.Nudge.class,
          Step.Handle.class,
          Step.Feature.class,
          Step.Sweep.class,
          Step.Guide.class,
          Step.Dock.class,
          Twin.class,
          Risk.Placement.class,
          Risk.Meshed.class,
          Risk.Rehearsed.class,
          Step.PersonInTheWay.class,
          Proposal.class,
          Job.class,
          CameraState.class,
          Misplacement.class,
          Robot.class,
          ConstraintState.class,
          Withdrawal.class,
          Stance.class,
          Command.class,
          Report.class,
          Member.class),
      List.of(Violation.class, Risk.class, Risk.Trusted.class, Risk.Rehearse.class)),
  DIAGNOSIS(
      "For each result: did the command fail, and why?",
      List.of(Command.class, Report.class, Discrepancy.class, Robot.class, ForceLimits.class),
      List.of(Finding.class)),
  FOLLOW_UP(
      "For each result of an assembly command: how does its robot go on?",
      List.of(Aftermath.class),
      List.of(FollowUp.class)),
  EFFECTS(
      "When the scan after a proposed step disagrees: why?",
      List.of(Command.class, Mismatch.class),
      List.of(Finding.class)),
  RETRIES(
      "For each diagnosis: is it time to set the member or the robot aside, or to try another robot?",
      List.of(Diagnosis.class, Tally.class, Attempts.class, ConstraintState.class),
      List.of(Escalation.class, Infeasible.class)),
  TASK(
      "Whenever the robot of a task is free: what does it do next, and where would it look?",
      List.of(
          Situation.class,
          Situation.LastStep.class,
          Situation.Glimpsed.class,
          Situation.Unvouched.class,
          Situation.Sought.class,
          Situation.Ambiguity.class,
          Situation.Ground.class,
          Situation.Unopened.class,
          Situation.Setback.class,
          Situation.Refused.class,
          Rebuff.class,
          Job.class,
          ConstraintState.class,
          Withdrawal.class),
      List.of(Decision.class, Situation.Lead.class)),
  TOLERANCES(
      "At the start and after a reload: by which numbers are things tracked?",
      List.of(Tolerances.Wanted.class),
      List.of(Tolerances.class)),
  RELIABILITY(
      "For each scan: how much does a sighting weigh?",
      List.of(Reliability.Wanted.class),
      List.of(Reliability.class)),
  NEWCOMERS(
      "When a scan shows something unknown: is it real, and is it new?",
      List.of(Newcomer.class, Newcomer.LookAlike.class, Newcomer.Occupant.class),
      List.of(Newcomer.Confirmed.class, Newcomer.Reidentified.class)),
  LIFECYCLE(
      "For each scan, and after a failed step: how sure is each entity?",
      List.of(Exposure.class, Exposure.Rivalry.class),
      List.of(Exposure.Vitality.class)),
  WHOLE_CELL(
      "At all times, over the whole cell and the site's own facts: what should be done otherwise?",
      List.of(
          Job.class,
          Member.class,
          Belief.class,
          Robot.class,
          Entity.class,
          Junction.class,
          Clock.class,
          Installation.class,
          Diagnosis.class,
          Command.class,
          HumanEvent.class),
      List.of(
          OnHold.class,
          Standby.class,
          Alert.class,
          After.class,
          Priority.class,
          Cost.class,
          Operation.class));

  public final String words;

  @SuppressWarnings("ImmutableEnumChecker")
  public // List.of makes them.
  final List<Class<?>> given;

  /** What Plumbline reads from the conclusions. */
  @SuppressWarnings("ImmutableEnumChecker")
  public final List<Class<?>> answers;

  Question(String words, List<Class<?>> given, List<Class<?>> answers) {
    this.words = words;
    this.given = given;
    this.answers = answers;
  }

  public Stream<Class<?>> facts() {
    return Stream.concat(given.stream(), answers.stream());
  }

  /** Whether one question is given all these facts. Tests hold every run to that. */
  public static boolean covers(Collection<?> facts) {
    Set<Class<?>> types =
        facts.stream().<Class<?>>map(Object::getClass).collect(Collectors.toSet());
    return Arrays.stream(values()).anyMatch(question -> question.given.containsAll(types));
  }
}
