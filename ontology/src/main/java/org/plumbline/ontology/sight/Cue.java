package org.plumbline.ontology.sight;

import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.team.Skill;

/**
 * A moment at which a frame might be needed.
 *
 * @param skill the action that it comes before or after, if any
 * @param ageS how long ago the last frame was
 * @param lively a person is at the wall, or a member is being installed
 * @param awaited a robot, a claim or the whole cell waits for evidence
 */
public record Cue(Kind kind, @Nullable Skill skill, double ageS, boolean lively, boolean awaited) {
  /** What has happened, or is about to. */
  public enum Kind {
    ZONE_ENTERED,
    BEFORE_ACTION,
    AFTER_ACTION,
    FAILURE,
    TIME_PASSED
  }
}
