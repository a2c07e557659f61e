package org.plumbline.robot;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.motion.DistanceField;

/**
 * What the cell file says of the hardware.
 *
 * @param arms by robot, for those that have a URDF
 * @param settings by robot, the section that is named after its driver
 * @param sharedStockM where a member is fetched that takes more than one arm
 * @param map the cell's fixed surroundings, from a depth view, or null if none was given
 */
public record Equipment(
    Map<String, Arm> arms,
    Map<String, YamlValue> settings,
    Point sharedStockM,
    @Nullable DistanceField map) {
  public static final Equipment NONE = new Equipment(Map.of(), Map.of(), new Point(0, 0), null);
}
