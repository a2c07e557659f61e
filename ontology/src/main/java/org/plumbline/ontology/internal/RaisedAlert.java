package org.plumbline.ontology.internal;

import java.time.Instant;
import org.plumbline.ontology.Fact;

/** An alert that stands. Its id is its key. */
public record RaisedAlert(String id, String text, Instant raisedAt) implements Fact {}
