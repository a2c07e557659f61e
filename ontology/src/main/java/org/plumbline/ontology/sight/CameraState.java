package org.plumbline.ontology.sight;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;

/**
 * The cell's own camera, where it has one.
 *
 * @param watchesWall its frames are the evidence for the wall
 * @param lookedAt when a frame was last taken in
 * @param bump why it is thought to have moved, until a frame fits its calibration again
 */
public record CameraState(
    String id, boolean watchesWall, @Nullable Instant lookedAt, @Nullable String bump)
    implements Fact {
  /** The id of the only camera. */
  public static final String ID = "camera";

  /** Seconds since the last frame, or infinity if there has been none. */
  public double ageS(Instant now) {
    return lookedAt == null
        ? Double.POSITIVE_INFINITY
        : Duration.between(lookedAt, now).toMillis() / 1000.0;
  }
}
