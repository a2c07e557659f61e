package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.service.CellPort.API;

import java.util.List;
import java.util.function.Function;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.OperationJson;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.input.Spelling;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.PlannedOperation;

/** The operations that the rules want, and a person's word that one has been done. */
record OperationRoutes(CellPort cell, Access access, Function<World, StatusJson> status) {
  List<Route> routes() {
    return List.of(
        Route.get(API + "/operations", request -> Reply.of(OperationJson.all(cell.world()))),
        Route.post(API + "/operations/{id}/sign-off", this::signOff));
  }

  private Reply signOff(Request request) {
    World world = cell.world();
    String id = request.id();
    PlannedOperation operation = world.find(PlannedOperation.class, id).orElse(null);
    if (operation == null) {
      List<String> ids = PlannedOperation.left(world).stream().map(PlannedOperation::id).toList();
      throw new Refusal(404, "There is no operation '" + id + "'. " + Spelling.suggest(id, ids));
    }
    if (!operation.isReady(world)) {
      throw new Refusal(
          409,
          id
              + " cannot be signed off before "
              + String.join(" and ", operation.members())
              + " can be seen in place.");
    }
    String reason =
        request.json("reason").get("reason").map(it -> EventReader.note(it, "")).orElse(null);
    String token = access.caller(request);
    Event word = new Event.SignOff(id, token.isEmpty() ? "an operator" : token, reason);
    return Reply.of(status.apply(cell.commit(word, request).world()));
  }
}
