package org.plumbline.ontology.event;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.internal.SiteFact;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.RobotSighting;
import org.plumbline.ontology.scene.Subtask;
import org.plumbline.ontology.sight.WallView;
import org.plumbline.ontology.sight.ZoneView;
import org.plumbline.ontology.task.ModelSpend;
import org.plumbline.ontology.task.Rebuff;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.twin.Grasp;
import org.plumbline.ontology.twin.Rehearsal;
import org.plumbline.ontology.twin.TwinPose;

/** Something that happened to the cell. The controller takes one at a time. */
public sealed interface Event {
  /**
   * What a camera or a person saw.
   *
   * @param occupied the space that people take up, or null when this source cannot tell
   * @param takenAt when it was seen, in the cell's time, or null if it counts as current
   */
  record Evidence(
      String source,
      List<Sighting> sightings,
      @Nullable List<Outline> occupied,
      @Nullable Instant takenAt)
      implements Event {
    /** Evidence that is current when it arrives. */
    public Evidence(String source, List<Sighting> sightings, @Nullable List<Outline> occupied) {
      this(source, sightings, occupied, null);
    }
  }

  /**
   * One scan of a zone.
   *
   * @param view the part of the zone that it took in, or null for all of it
   */
  record Scan(
      String zone, List<Detection> detections, @Nullable Box view, List<RobotSighting> robots)
      implements Event {
    /** A scan that says nothing of the robots. */
    public Scan(String zone, List<Detection> detections, @Nullable Box view) {
      this(zone, detections, view, List.of());
    }
  }

  /** Someone asks a robot to carry out an instruction, or else to reach these goals. */
  record StartTask(String robot, @Nullable String instruction, List<String> goals)
      implements Event {}

  /** An operator ends a task. */
  record CancelTask(String task) implements Event {}

  /**
   * A task's planner answers a consultation.
   *
   * @param text the answer in JSON, or where there is a flaw, what went wrong
   * @param cost what the answer cost, under the id of its task
   */
  record Advice(String consultation, Rebuff.@Nullable Defect flaw, String text, ModelSpend cost)
      implements Event {}

  /**
   * The twin answers an order.
   *
   * @param rehearsal under the id of its order
   * @param grasps those that were kept, if it was for a pick
   */
  record Rehearsed(Rehearsal rehearsal, List<TwinPose> scene, List<Grasp> grasps)
      implements Event {}

  /** An outside planner proposes a step, as an ERT in JSON. */
  record Propose(String robot, String ert) implements Event {}

  /** An outside planner sets the task DAG. */
  record SetTask(List<Subtask> subtasks) implements Event {}

  /** A robot answered a command. */
  record Result(Report report) implements Event {}

  /**
   * An operator vouches for one member. Unlike evidence, it says nothing of the rest of the wall.
   */
  record Mark(String member, Presence presence) implements Event {}

  /** An operator lets a parked member be tried again. */
  record Retry(String member) implements Event {}

  /** An operator pauses, resumes or aborts the job. */
  record SetMode(Job.Mode mode, @Nullable String reason) implements Event {}

  /** An operator takes a robot out of service. */
  record Withdraw(String robot, String reason) implements Event {}

  /** An operator returns a robot to service. */
  record Return(String robot) implements Event {}

  /** Someone vouches that an operation has been done. */
  record SignOff(String operation, String by, @Nullable String reason) implements Event {}

  /** An operator has taken what the robot held out of its gripper. */
  record Emptied(String robot) implements Event {}

  /**
   * Where people are, in place of one source's last report.
   *
   * @param source whose report it is. Null is an operator's own, and then no spaces clear all
   * @param fromDevice the source itself says so, and not an operator
   * @param takenAt as for {@link Evidence}
   */
  record People(
      List<Outline> occupied,
      @Nullable String source,
      boolean fromDevice,
      @Nullable Instant takenAt)
      implements Event {
    /** An operator's word. */
    public People(List<Outline> occupied) {
      this(occupied, null, false, null);
    }
  }

  /** An operator reports more people, beside those that operators have reported already. */
  record MorePeople(List<Outline> occupied) implements Event {}

  /**
   * What the cell's own camera showed in one frame.
   *
   * @param underWay the commands that were open when it was taken
   * @param wall null if the camera does not watch the wall
   */
  record View(Instant takenAt, List<String> underWay, @Nullable WallView wall, List<ZoneView> zones)
      implements Event {}

  /** What the Match and Filter agents add to an earlier {@link View}. */
  record SecondOpinion(Instant takenAt, List<String> underWay, List<Sighting> sightings)
      implements Event {}

  /** Time has passed, so a deadline may have too. */
  record Tick() implements Event {}

  /** A fact of the site's, which has passed its shapes, in place of the one of its id. */
  record PutFact(SiteFact fact) implements Event {}

  /** A live fact is withdrawn, by its id in the record. */
  record DeleteFact(String fact) implements Event {}
}
