package org.plumbline.robot.motion;

import java.util.Set;

/**
 * The straight stretch, along the tool's z, at an end of a motion. On it the tool and the load may
 * brush what they pass, and are not checked against what they are meant to touch.
 *
 * @param standoffM how long the stretch is, where there is room
 * @param byTool the names of the obstacles that the tool is meant to touch
 * @param byLoad the same for what it holds
 */
public record Touch(double standoffM, Set<String> byTool, Set<String> byLoad) {
  public static final Touch NONE = new Touch(0, Set.of(), Set.of());
}
