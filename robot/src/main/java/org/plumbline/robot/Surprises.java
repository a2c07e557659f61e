package org.plumbline.robot;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.robot.twin.TruePhysics;

/**
 * What a simulated cell holds that the controller is not told.
 *
 * @param unseen objects that it learns of only by looking
 * @param obstacleRate the share of placements that find a stray carton in their way
 * @param physics null where things simply stay where they are put
 */
public record Surprises(
    List<Detection> unseen, double obstacleRate, @Nullable TruePhysics physics) {
  /** For a cell with no physics. */
  public Surprises(List<Detection> unseen, double obstacleRate) {
    this(unseen, obstacleRate, null);
  }

  public static final Surprises NONE = new Surprises(List.of(), 0);
}
