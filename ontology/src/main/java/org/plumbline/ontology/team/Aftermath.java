package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;

/**
 * How an assembly command has left its robot.
 *
 * @param recovery what the diagnosis asks for, or null if nothing went wrong
 * @param holds the robot reports something in its gripper
 */
public record Aftermath(
    String robot, String member, Skill skill, @Nullable Recovery recovery, boolean holds) {}
