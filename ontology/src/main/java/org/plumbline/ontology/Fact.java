package org.plumbline.ontology;

/**
 * A record that the knowledge base stores. Its class is named after a class of the vocabulary, and
 * each component after a property.
 */
public interface Fact {
  /** Unique among the facts of one class. */
  String id();
}
