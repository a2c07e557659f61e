package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;

/** Hears of each commit, on the control thread. The start counts as a tick. */
public interface CommitListener {
  void committed(Event event, List<Draft.Edit> edits, World world, Instant now);
}
