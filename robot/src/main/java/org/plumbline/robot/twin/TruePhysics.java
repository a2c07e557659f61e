package org.plumbline.robot.twin;

import java.util.List;
import org.plumbline.ontology.twin.ShapeModel;

/**
 * How things really behave in a simulated cell. The twin is never given this.
 *
 * @param frictionScatter each thing's friction is the table's times a log-normal factor of this
 *     deviation
 * @param error how far the robot misses each grasp and each release
 */
public record TruePhysics(
    List<ShapeModel> shapes, Materials materials, double frictionScatter, PoseError error) {}
