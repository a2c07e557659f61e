package org.plumbline.ontology.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.team.Skill;

/**
 * A step that a robot's tree wants, before the gate has passed it.
 *
 * @param robots the whole coalition
 * @param underWay the robot has this command already
 */
public record Proposal(
    String robot, Skill skill, @Nullable String member, List<String> robots, boolean underWay) {}
