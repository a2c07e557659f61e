package org.plumbline.ontology.design;

/** Something about a member that a person should look at before the wall is built. */
public record Flaw(String member, String problem) {}
