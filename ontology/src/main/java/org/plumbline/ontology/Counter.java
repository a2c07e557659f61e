package org.plumbline.ontology;

/** The last number given out in the series of ids that start with {@code id}. */
public record Counter(String id, long lastNumber) implements Fact {}
