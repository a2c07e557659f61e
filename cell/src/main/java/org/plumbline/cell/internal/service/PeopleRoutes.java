package org.plumbline.cell.internal.service;

import static java.util.Objects.requireNonNullElse;
import static org.plumbline.cell.internal.service.CellPort.API;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.plumbline.cell.internal.http.Access;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.JsonBody;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.kb.internal.PeopleReports;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Robot;

/** Where people are, by the word of operators and of devices such as a light curtain. */
record PeopleRoutes(CellPort cell, Access access, Function<World, StatusJson> status) {
  private static final int MOST_ADDED_TO = 1000;
  private static final double NEAR_M = 10;
  private static final double WIDEST_MARGIN_M = 100;

  List<Route> routes() {
    return List.of(Route.post(API + "/people", this::report).allowing(Right.DEVICE, Right.OPERATE));
  }

  private Reply report(Request request) {
    JsonBody body = request.json("occupied", "source", "typed", "add");
    if (!body.get("occupied").isGiven()) {
      throw body.get("occupied").refuse("must be a list of boxes, or [] when nobody is there");
    }
    List<Outline> spaces = EventReader.spaces(body.get("occupied"));
    if (body.get("typed").map(JsonBody::bool).orElse(false)) {
      spaces.forEach(this::requireNear);
    }
    boolean fromDevice = !access.grants(Right.OPERATE, request);
    String source =
        body.get("source")
            .map(name -> EventReader.note(name, ""))
            .orElse(fromDevice ? access.caller(request) : null);
    if (source != null && !source.equals(PeopleReports.OPERATOR) && !spaces.isEmpty()) {
      EventReader.requireRoomFor(source, cell.world());
    }
    Event report = new Event.People(spaces, source, fromDevice, null);
    if (body.get("add").map(JsonBody::bool).orElse(false)) {
      if (source != null) {
        throw body.get("add").refuse("is for an operator's own report, with no 'source'");
      }
      if (cell.world().all(Occupancy.class).size() >= MOST_ADDED_TO) {
        throw new Refusal(
            409, MOST_ADDED_TO + " people are reported already. Clear the old reports.");
      }
      report = new Event.MorePeople(spaces);
    }
    return Reply.of(status.apply(cell.commit(report, request).world()));
  }

  /** A box in the wrong unit would leave the person whom it was meant for unreported. */
  private void requireNear(Outline box) {
    Outline bounds = new Outline(landmarks(cell.world()));
    Outline outer = grown(bounds, WIDEST_MARGIN_M);
    if (!box.meets(grown(bounds, NEAR_M))
        || !box.corners().stream().allMatch(corner -> outer.meets(new Outline(List.of(corner))))) {
      throw new Refusal(
          400,
          Wording.format(
              "That box is nowhere near the cell, or far larger than it. The cell lies from (%.1f, %.1f) to (%.1f, %.1f). Give the box in metres, from the lower left of the wall.",
              bounds.min().x(), bounds.min().y(), bounds.max().x(), bounds.max().y()));
    }
  }

  private static List<Point> landmarks(World world) {
    List<Point> points = new ArrayList<>();
    world.all(Member.class).forEach(member -> points.addAll(member.outlineM().corners()));
    world.all(Zone.class).forEach(zone -> points.addAll(zone.box().footprint().corners()));
    for (Robot robot : world.all(Robot.class)) {
      points.addAll(List.of(robot.stockM(), requireNonNullElse(robot.baseM(), robot.stockM())));
    }
    return points;
  }

  private static Outline grown(Outline bounds, double byM) {
    Point min = bounds.min();
    Point max = bounds.max();
    return Outline.box(
        new Point(min.x() - byM, min.y() - byM), new Point(max.x() + byM, max.y() + byM));
  }
}
