package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.service.CellPort.API;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Robot;

/** The status, and what an operator does to the cell. Each order is answered with the status. */
record OperatorRoutes(CellPort cell, Function<World, StatusJson> status) {
  List<Route> routes() {
    return List.of(
        Route.get(API + "/status", request -> Reply.of(status.apply(cell.world()))),
        order("/members/{id}/retry", request -> new Event.Retry(member(request))),
        order("/members/{id}/installed", request -> mark(request, Presence.PRESENT)),
        order("/members/{id}/missing", request -> mark(request, Presence.ABSENT)),
        order("/robots/{id}/withdraw", request -> new Event.Withdraw(robot(request), why(request))),
        order("/robots/{id}/return", request -> new Event.Return(robot(request))),
        order("/robots/{id}/emptied", request -> new Event.Emptied(robot(request))),
        order("/pause", request -> setMode(Job.Mode.PAUSED, why(request))),
        order("/resume", request -> setMode(Job.Mode.RUNNING, null)),
        order("/abort", request -> setMode(Job.Mode.ABORTED, why(request))));
  }

  private Route order(String path, Function<Request, Event> reader) {
    return Route.post(
        API + path,
        request -> Reply.of(status.apply(cell.commit(reader.apply(request), request).world())));
  }

  private Event mark(Request request, Presence presence) {
    return new Event.Mark(member(request), presence);
  }

  private Event setMode(Job.Mode mode, @Nullable String reason) {
    if (mode != Job.Mode.ABORTED && Job.in(cell.world()).mode() == Job.Mode.ABORTED) {
      throw new Refusal(409, "The job was aborted. Start a new one in another data folder.");
    }
    return new Event.SetMode(mode, reason);
  }

  private static String why(Request request) {
    return EventReader.note(request.json("reason").get("reason"), "an operator asked for it");
  }

  private String member(Request request) {
    return cell.known(Member.class, request.id());
  }

  private String robot(Request request) {
    return cell.known(Robot.class, request.id());
  }
}
