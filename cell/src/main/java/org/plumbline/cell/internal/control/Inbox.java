package org.plumbline.cell.internal.control;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.plumbline.ontology.event.Event;

/** The way to the control thread. */
public interface Inbox {
  /** Queues an event from any thread. The answer comes once its effects are on disk. */
  CompletableFuture<Committed> submit(Event event);

  /** The same, but an event that is late when its turn comes fails with a time-out. */
  default CompletableFuture<Committed> submit(Event event, BooleanSupplier isLate) {
    return isLate.getAsBoolean()
        ? CompletableFuture.failedFuture(new TimeoutException())
        : submit(event);
  }
}
