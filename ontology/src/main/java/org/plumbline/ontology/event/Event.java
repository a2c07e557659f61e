package org.plumbline.ontology.event;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Report;

/** Something that happened to the cell. The controller takes one at a time. */
public sealed interface Event {
  /**
   * What a camera or a person saw.
   *
   * @param occupied the space that people take up, or null when this source cannot tell
   */
  record Evidence(String source, List<Sighting> sightings, @Nullable List<Outline> occupied)
      implements Event {}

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

  /** An operator says where people are. */
  record People(List<Outline> occupied) implements Event {}

  /** Time has passed, so a deadline may have too. */
  record Tick() implements Event {}
}
