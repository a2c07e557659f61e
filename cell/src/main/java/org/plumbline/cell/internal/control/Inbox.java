package org.plumbline.cell.internal.control;

import java.util.concurrent.CompletableFuture;
import org.plumbline.ontology.event.Event;

/** The way to the control thread. */
public interface Inbox {
  /** Queues an event from any thread. The answer comes once its effects are on disk. */
  CompletableFuture<Committed> submit(Event event);
}
