package org.plumbline.ontology.assembly;

import java.util.List;
import java.util.Set;
import org.plumbline.ontology.Indexed;
import org.plumbline.ontology.Recorded;

/** A member came or went, and it is known by whose hand. */
public sealed interface WallChange extends Recorded, Indexed permits Installation, HumanEvent {
  String member();

  /** It is looked up by its member's id. */
  @Override
  default Set<Object> keys() {
    return Set.of(member());
  }

  /** The id of the observation that showed it. */
  String evidence();

  /** The ids of the diagnoses on this member since it last came or went. */
  List<String> failures();
}
