package org.plumbline.robot.ros2;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Vector;

/** The largest change in a wrist's force and torque since it was tared. Any thread may use it. */
final class WrenchPeaks {
  private @Nullable Vector restingN;
  private @Nullable Vector restingNm;
  private @Nullable Double forceN;
  private @Nullable Double torqueNm;

  /** The next reading is the zero, which takes out the weight of the tool and its load. */
  synchronized void tare() {
    restingN = null;
    restingNm = null;
    forceN = null;
    torqueNm = null;
  }

  synchronized void take(JsonNode stamped) {
    Vector force = Messages.vectorOf(stamped.path("wrench").path("force"));
    Vector torque = Messages.vectorOf(stamped.path("wrench").path("torque"));
    if (restingN == null || restingNm == null) {
      restingN = force;
      restingNm = torque;
    } else {
      forceN = Math.max(Objects.requireNonNullElse(forceN, 0.0), force.distanceTo(restingN));
      torqueNm = Math.max(Objects.requireNonNullElse(torqueNm, 0.0), torque.distanceTo(restingNm));
    }
  }

  /** Null if nothing was measured. */
  synchronized @Nullable Double forceN() {
    return forceN;
  }

  synchronized @Nullable Double torqueNm() {
    return torqueNm;
  }
}
