package org.plumbline.ontology.scene;

import java.util.List;
import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Link;
import org.plumbline.ontology.Names;

/** What an entity stands on and lies in, as geometry last showed it. */
@Describes(Entity.class)
public record Resting(
    String id, @Link(Entity.class) List<String> on, @Link(Entity.class) List<String> insertedIn)
    implements Fact {
  public Resting {
    on = Names.sorted(on);
    insertedIn = Names.sorted(insertedIn);
  }
}
