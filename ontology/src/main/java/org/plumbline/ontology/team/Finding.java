package org.plumbline.ontology.team;

/** The cause that a rule gives for a command's failure, and the recovery that it asks for. */
public record Finding(String command, String cause, Recovery recovery) {}
