package org.plumbline.ontology.scene;

import org.jspecify.annotations.Nullable;

/**
 * What a scan shows of a robot. Each part is null if the camera cannot tell.
 *
 * @param loadYawDeg how the thing in its gripper is turned
 */
public record RobotSighting(
    String robot,
    @Nullable String zone,
    @Nullable Boolean gripperClosed,
    @Nullable Double loadYawDeg) {}
