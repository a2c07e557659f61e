package org.plumbline.ontology.internal;

import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.team.Robot;

/** The planner counts this much more for the member if the robot handles it. */
public record ExtraTime(
    String id, @Link(Robot.class) String robot, @Link(Member.class) String member, double extraS)
    implements Fact {}
