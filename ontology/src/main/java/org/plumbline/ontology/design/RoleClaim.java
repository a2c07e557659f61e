package org.plumbline.ontology.design;

/** A reason to give a piece a role. The claim with the highest strength wins. */
public record RoleClaim(String piece, String role, int strength) {}
