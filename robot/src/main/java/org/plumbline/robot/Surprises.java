package org.plumbline.robot;

import java.util.List;
import org.plumbline.ontology.scene.Detection;

/**
 * What a simulated cell holds that the controller is not told.
 *
 * @param unseen objects that it learns of only by looking
 * @param obstacleRate the share of placements that find a stray carton in their way
 */
public record Surprises(List<Detection> unseen, double obstacleRate) {
  public static final Surprises NONE = new Surprises(List.of(), 0);
}
