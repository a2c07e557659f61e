package org.plumbline.ontology;

import java.util.Set;

/** A fact that {@link World#lookUp} finds by other keys than its id. */
public interface Indexed extends Fact {
  Set<Object> keys();
}
