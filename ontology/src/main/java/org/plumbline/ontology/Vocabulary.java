package org.plumbline.ontology;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.assembly.Belief;
import org.plumbline.ontology.assembly.Change;
import org.plumbline.ontology.assembly.Claim;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Installation;
import org.plumbline.ontology.assembly.Observation;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.assembly.Person;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Opening;
import org.plumbline.ontology.internal.CommandEnd;
import org.plumbline.ontology.internal.CompletedOperation;
import org.plumbline.ontology.internal.ExtraTime;
import org.plumbline.ontology.internal.Impasse;
import org.plumbline.ontology.internal.NextOperation;
import org.plumbline.ontology.internal.OnStandby;
import org.plumbline.ontology.internal.OperationTask;
import org.plumbline.ontology.internal.PlannedOperation;
import org.plumbline.ontology.internal.RaisedAlert;
import org.plumbline.ontology.internal.SharedLoad;
import org.plumbline.ontology.internal.SharedStock;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.internal.Steering;
import org.plumbline.ontology.plan.Assignment;
import org.plumbline.ontology.plan.Attempts;
import org.plumbline.ontology.plan.Handling;
import org.plumbline.ontology.plan.Hold;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;
import org.plumbline.ontology.plan.PlanStability;
import org.plumbline.ontology.plan.Reason;
import org.plumbline.ontology.plan.RulesInForce;
import org.plumbline.ontology.plan.Ruling;
import org.plumbline.ontology.plan.TurnShift;
import org.plumbline.ontology.scene.Attitude;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Glimpse;
import org.plumbline.ontology.scene.Joint;
import org.plumbline.ontology.scene.Part;
import org.plumbline.ontology.scene.Relocation;
import org.plumbline.ontology.scene.Resting;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.sight.Appearance;
import org.plumbline.ontology.sight.CameraState;
import org.plumbline.ontology.sight.Misplacement;
import org.plumbline.ontology.task.Consultation;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.PlannedStep;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.task.RobotTask;
import org.plumbline.ontology.task.TaskStep;
import org.plumbline.ontology.task.Visit;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Posture;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Stance;
import org.plumbline.ontology.team.Tally;
import org.plumbline.ontology.team.Withdrawal;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.Twin;
import org.plumbline.ontology.twin.TwinOrder;
import org.plumbline.ontology.twin.TwinPose;

/** The OWL vocabulary, and the records that mirror it. */
public final class Vocabulary {
  /** What the prefix {@code pl:} stands for. */
  public static final String NAMESPACE = "https://plumbline.org/ns#";

  /** Every class of fact that the knowledge base stores. */
  public static final List<Class<? extends Fact>> FACTS =
      List.of(
          Counter.class,
          Job.class,
          Design.class,
          Member.class,
          Opening.class,
          Belief.class,
          Observation.class,
          Change.class,
          Claim.class,
          Installation.class,
          HumanEvent.class,
          Occupancy.class,
          Assignment.class,
          Attempts.class,
          PlanStability.class,
          Robot.class,
          ForceLimits.class,
          ConstraintState.class,
          Withdrawal.class,
          Command.class,
          Report.class,
          Diagnosis.class,
          Hold.class,
          Person.class,
          Notice.class,
          Ruling.class,
          Reason.class,
          RulesInForce.class,
          Handling.class,
          TurnShift.class,
          Tally.class,
          Zone.class,
          Entity.class,
          Track.class,
          Part.class,
          Joint.class,
          Resting.class,
          Glimpse.class,
          Relocation.class,
          Subtask.class,
          Stance.class,
          Posture.class,
          CameraState.class,
          Misplacement.class,
          Appearance.class,
          RobotTask.class,
          ModelSpend.class,
          TaskStep.class,
          Consultation.class,
          PlannedStep.class,
          Rebuff.class,
          Visit.class,
          Attitude.class,
          Twin.class,
          Shape.class,
          TwinOrder.class,
          Rehearsal.class,
          TwinPose.class,
          Grasp.class,
          SharedLoad.class,
          SharedStock.class,
          Impasse.class,
          CommandEnd.class,
          Steering.class,
          OnStandby.class,
          RaisedAlert.class,
          ExtraTime.class,
          PlannedOperation.class,
          OperationTask.class,
          NextOperation.class,
          CompletedOperation.class,
          SiteFact.class);

  private Vocabulary() {}

  /** The vocabulary in Turtle. */
  public static String turtle() {
    return Stream.of(
            "plumbline",
            "design",
            "beliefs",
            "team",
            "arms",
            "plan",
            "rules",
            "history",
            "scene",
            "sight",
            "tasks",
            "twin")
        .map(topic -> TextFile.resource(Vocabulary.class, topic + ".ttl"))
        .collect(Collectors.joining("\n"));
  }

  /** The SHACL shapes of a cell's state, in Turtle. */
  public static String shapes() {
    return TextFile.resource(Vocabulary.class, "shapes.ttl");
  }
}
