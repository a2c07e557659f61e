package org.plumbline.ontology.sight;

import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.design.Member;

/** The member {@code id} is in the wall, but this far from its place, and turned this much. */
public record Misplacement(
    String id, @Link(Member.class) String member, double offByM, double turnDeg) implements Fact {}
