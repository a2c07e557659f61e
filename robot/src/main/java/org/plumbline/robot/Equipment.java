package org.plumbline.robot;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.robot.arm.Arm;
import org.plumbline.robot.motion.DistanceField;
import org.plumbline.robot.twin.TwinSetup;

/**
 * What the cell file says of the hardware.
 *
 * @param arms by robot, for those that have a URDF
 * @param settings by robot, the section that is named after its driver
 * @param sharedStockM where a member is fetched that takes more than one arm
 * @param map the cell's fixed surroundings, from a depth view, or null if none was given
 * @param twin null if the cell has no physics twin
 */
public record Equipment(
    Map<String, Arm> arms,
    Map<String, YamlValue> settings,
    Point sharedStockM,
    @Nullable DistanceField map,
    @Nullable TwinSetup twin) {
  /** For a cell with no twin. */
  public Equipment(
      Map<String, Arm> arms,
      Map<String, YamlValue> settings,
      Point sharedStockM,
      @Nullable DistanceField map) {
    this(arms, settings, sharedStockM, map, null);
  }

  public Equipment withTwin(@Nullable TwinSetup twin) {
    return new Equipment(arms, settings, sharedStockM, map, twin);
  }

  public static final Equipment NONE = new Equipment(Map.of(), Map.of(), new Point(0, 0), null);
}
