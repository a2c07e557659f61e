package org.plumbline.ontology.design;

import org.plumbline.ontology.Fact;

/** The wall being built, and the name of the file that it was read from. */
public record Design(String id, String source) implements Fact {}
