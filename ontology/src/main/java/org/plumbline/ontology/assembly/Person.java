package org.plumbline.ontology.assembly;

import org.plumbline.ontology.Fact;

/** Whoever works at the wall. Evidence does not tell people apart, so there is one. */
public record Person(String id) implements Fact {
  public static final Person SOMEONE = new Person("someone");
}
