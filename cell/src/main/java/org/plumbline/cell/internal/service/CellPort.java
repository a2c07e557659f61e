package org.plumbline.cell.internal.service;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.plumbline.cell.internal.control.Committed;
import org.plumbline.cell.internal.control.Inbox;
import org.plumbline.cell.internal.control.JobState;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.http.Expiry;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;

/** What a route has of the controller: the last snapshot to read, and a way in for events. */
record CellPort(Supplier<Snapshot> latest, Inbox inbox) {
  static final String API = "/api/v1";

  Snapshot snapshot() {
    return latest.get();
  }

  World world() {
    return snapshot().world();
  }

  Wall wall() {
    return snapshot().setup().wall();
  }

  /** Returns once the event is on disk. */
  Committed commit(Event event) {
    try {
      return inbox.submit(event).join();
    } catch (CompletionException e) {
      throw unrecorded(e);
    }
  }

  /** The same for an order, which is dropped if its request has expired, unless it only stops. */
  Committed commit(Event order, Request request) {
    Expiry expiry = Expiry.of(request);
    try {
      return inbox.submit(order, () -> !JobState.onlyStops(order) && expiry.hasPassed()).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof TimeoutException
          ? new Refusal(
              409, "The controller did not get to it in time. Send it again if it is still wanted.")
          : unrecorded(e);
    }
  }

  static Refusal unrecorded(CompletionException failure) {
    String why = requireNonNull(failure.getCause()).getMessage();
    return new Refusal(503, "Nothing was recorded, and the cell is paused: " + why);
  }

  /** The id, if there is such a fact. */
  String known(Class<? extends Fact> type, String id) {
    if (world().find(type, id).isEmpty()) {
      List<String> ids = world().all(type).stream().map(Fact::id).toList();
      String kind = type.getSimpleName().toLowerCase(Locale.ROOT);
      throw new Refusal(404, "There is no " + kind + " '" + id + "'. " + Spelling.suggest(id, ids));
    }
    return id;
  }
}
