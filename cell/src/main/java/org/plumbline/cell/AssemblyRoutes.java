package org.plumbline.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.HumanEvent;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Obstructions;
import org.plumbline.robot.RobotTree;

/**
 * The routes of cameras, robots and operators. Reads use the last snapshot; writes go to the loop.
 */
final class AssemblyRoutes {
  private static final String API = "/api/v1";

  private final ControlLoop loop;
  private final Service service;
  private final Wall wall;
  private final EventReader reader;

  AssemblyRoutes(ControlLoop loop, Service service) {
    this.service = service;
    this.loop = loop;
    this.wall = loop.cell().wall();
    this.reader = new EventReader(wall);
  }

  List<Route> routes() {
    return List.of(
        Route.get(API + "/design", request -> Reply.of(DesignJson.of(loop.cell().wall())))
            .allowing(Right.READ, Right.DEVICE),
        Route.get(API + "/assembly", request -> Reply.of(Json.assembly(wall, world()))),
        Route.get(API + "/plan", request -> Reply.of(Json.plan(world()))),
        Route.get(API + "/status", request -> Reply.of(service.status(world()))),
        Route.get(API + "/diagnoses", request -> Reply.of(Json.diagnoses(world()))),
        Route.get(
            API + "/human-events",
            request -> Reply.of(Json.array(world().all(HumanEvent.class), Json::of))),
        Route.get(API + "/robots/{id}/command", this::command).allowing(Right.READ, Right.DEVICE),
        Route.get(API + "/robots/{id}/tree", this::tree),
        Route.get(API + "/robots/{id}/tree/xml", this::treeXml),
        Route.post(
                API + "/evidence",
                request -> Reply.of(Json.assembly(wall, commit(reader.evidence(request)))))
            .allowing(Right.DEVICE),
        Route.post(API + "/commands/{id}/result", this::result).allowing(Right.DEVICE),
        Route.post(
            API + "/members/{id}/retry",
            request -> operate(new Event.Retry(known(Member.class, request)))),
        Route.post(API + "/members/{id}/installed", request -> mark(request, Presence.PRESENT)),
        Route.post(API + "/members/{id}/missing", request -> mark(request, Presence.ABSENT)),
        Route.post(
            API + "/robots/{id}/withdraw",
            request -> operate(new Event.Withdraw(known(Robot.class, request), reason(request)))),
        Route.post(
            API + "/robots/{id}/return",
            request -> operate(new Event.Return(known(Robot.class, request)))),
        Route.post(API + "/people", this::people).allowing(Right.DEVICE, Right.OPERATE),
        Route.post(API + "/pause", request -> setMode(Job.Mode.PAUSED, reason(request))),
        Route.post(API + "/resume", request -> setMode(Job.Mode.RUNNING, null)),
        Route.post(API + "/abort", request -> setMode(Job.Mode.ABORTED, reason(request))));
  }

  private Reply command(Request request) {
    World world = world();
    String open = world.get(ConstraintState.class, known(Robot.class, request)).openCommand();
    // While a pause cannot be recorded, neither could the command's result.
    return open == null || loop.trouble().isPresent()
        ? Reply.NO_CONTENT
        : Reply.of(Json.of(world.get(Command.class, open)));
  }

  private Reply tree(Request request) {
    World world = world();
    Agenda agenda = new Agenda(world, new Obstructions(wall, world, loop.now()));
    return Reply.of(
        Json.of(new RobotTree(known(Robot.class, request)).view(world, agenda::queueOf)));
  }

  private Reply treeXml(Request request) {
    return new Reply(
        200,
        "application/xml",
        TreeCommand.xml(known(Robot.class, request), world(), loop.now()).getBytes(UTF_8));
  }

  private Reply result(Request request) {
    Command command =
        world()
            .find(Command.class, request.id())
            .orElseThrow(
                () ->
                    new Refusal(
                        404,
                        "There is no command '"
                            + request.id()
                            + "'. Use the id of the robot's open command."));
    if (world().find(Robot.class, command.robot()).isEmpty()
        || (command.member() != null && !isThing(command.member()))) {
      throw new Refusal(
          409, "The robot or the member of " + command.id() + " is no longer in the cell.");
    }
    World after = commit(reader.result(request, this::isThing));
    ObjectNode answer = Json.object().put("command", command.id());
    answer.put(
        "cause",
        after.all(Diagnosis.class).stream()
            .filter(diagnosis -> diagnosis.command().equals(command.id()))
            .map(Diagnosis::cause)
            .findFirst()
            .orElse(null));
    return Reply.of(answer);
  }

  private Reply mark(Request request, Presence presence) {
    return operate(new Event.Mark(known(Member.class, request), presence));
  }

  private Reply people(Request request) {
    JsonBody occupied = request.json("occupied").get("occupied");
    if (!occupied.isGiven()) {
      throw occupied.refuse("must be a list of boxes, or [] when nobody is at the wall");
    }
    return operate(new Event.People(EventReader.spaces(occupied)));
  }

  private Reply setMode(Job.Mode mode, @Nullable String reason) {
    if (mode != Job.Mode.ABORTED && Job.in(world()).mode() == Job.Mode.ABORTED) {
      throw new Refusal(409, "The job was aborted. Start a new one in another data folder.");
    }
    return operate(new Event.SetMode(mode, reason));
  }

  private static String reason(Request request) {
    return EventReader.note(request.json("reason").get("reason"), "an operator asked for it");
  }

  private Reply operate(Event event) {
    return Reply.of(service.status(commit(event)));
  }

  private World commit(Event event) {
    return service.commit(event).world();
  }

  private String known(Class<? extends Fact> type, Request request) {
    return service.known(type, request.id());
  }

  private World world() {
    return service.world();
  }

  private boolean isThing(String id) {
    return wall.ids().contains(id) || world().find(Entity.class, id).isPresent();
  }
}
