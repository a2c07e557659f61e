package org.plumbline.robot.twin;

import org.plumbline.ontology.geometry.Pose;

/**
 * A pose in the cell for a {@link Hand}'s tool.
 *
 * @param quality higher is better
 */
public record GraspCandidate(Pose tool, double jawGapM, double quality) {}
