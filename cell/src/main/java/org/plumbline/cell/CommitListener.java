package org.plumbline.cell;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;

/** Hears of each commit, on the control thread. The start counts as a tick. */
interface CommitListener {
  void committed(Event event, List<Draft.Edit> edits, World world, Instant now);
}
