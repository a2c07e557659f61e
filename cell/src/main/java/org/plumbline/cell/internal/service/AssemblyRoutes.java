package org.plumbline.cell.internal.service;

import static org.plumbline.cell.internal.service.CellPort.API;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plumbline.cell.internal.control.CellClock;
import org.plumbline.cell.internal.control.SinceTaken;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.http.Refusal;
import org.plumbline.cell.internal.http.Reply;
import org.plumbline.cell.internal.http.Request;
import org.plumbline.cell.internal.http.Right;
import org.plumbline.cell.internal.http.Route;
import org.plumbline.cell.internal.json.AlertJson;
import org.plumbline.cell.internal.json.AssemblyJson;
import org.plumbline.cell.internal.json.CommandJson;
import org.plumbline.cell.internal.json.DiagnosisJson;
import org.plumbline.cell.internal.json.HumanEventJson;
import org.plumbline.cell.internal.json.PlanJson;
import org.plumbline.cell.internal.json.TreeJson;
import org.plumbline.cell.internal.json.WallJson;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.ontology.World;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Diagnosis;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Agenda;
import org.plumbline.planning.Outcomes;
import org.plumbline.robot.RobotTree;

/** The routes of the wall: its design and plan, evidence of it, and the robots' commands. */
record AssemblyRoutes(CellPort cell, CellClock clock) {
  private record Outcome(String command, Optional<String> cause) {}

  /** {@code outdated} names the members whose sightings later events have overruled. */
  private record Taken(
      @JsonUnwrapped AssemblyJson assembly,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> outdated) {}

  List<Route> routes() {
    return List.of(
        Route.get(API + "/design", request -> Reply.of(WallJson.of(cell.wall())))
            .allowing(Right.READ, Right.DEVICE),
        Route.get(API + "/assembly", request -> assembly(cell.world())),
        Route.get(API + "/plan", request -> Reply.of(PlanJson.of(cell.world()))),
        Route.get(API + "/alerts", request -> Reply.of(AlertJson.all(cell.world()))),
        Route.get(API + "/diagnoses", request -> Reply.of(DiagnosisJson.all(cell.world()))),
        Route.get(API + "/human-events", request -> Reply.of(HumanEventJson.all(cell.world()))),
        Route.get(API + "/robots/{id}/command", this::command).allowing(Right.READ, Right.DEVICE),
        Route.get(API + "/robots/{id}/tree", this::tree),
        Route.get(API + "/robots/{id}/tree/xml", this::treeXml),
        Route.post(API + "/evidence", this::evidence).allowing(Right.DEVICE),
        Route.post(API + "/commands/{id}/result", this::result).allowing(Right.DEVICE));
  }

  private Reply assembly(World world) {
    return Reply.of(AssemblyJson.of(cell.wall(), world));
  }

  private Reply evidence(Request request) {
    World before = cell.world();
    Event event = new EventReader(cell.wall()).evidence(request, clock, before);
    List<String> outdated = List.of();
    if (event instanceof Event.Evidence seen && seen.takenAt() != null) {
      Set<String> overruled = SinceTaken.of(seen.takenAt(), List.of(), before).outdatedMembers();
      outdated =
          seen.sightings().stream().map(Sighting::member).filter(overruled::contains).toList();
    }
    return Reply.of(new Taken(AssemblyJson.of(cell.wall(), cell.commit(event).world()), outdated));
  }

  private Reply command(Request request) {
    Snapshot now = cell.snapshot();
    String open = now.world().get(ConstraintState.class, robot(request)).openCommand();
    // While a pause cannot be recorded, neither could the command's result.
    return open == null || now.trouble().isPresent()
        ? Reply.NO_CONTENT
        : Reply.of(CommandJson.of(now.world().get(Command.class, open)));
  }

  private Reply tree(Request request) {
    Snapshot now = cell.snapshot();
    Agenda agenda = Progress.agenda(now.world(), now.now());
    return Reply.of(TreeJson.of(new RobotTree(robot(request)).view(now.world(), agenda::queueOf)));
  }

  private Reply treeXml(Request request) {
    String robot = robot(request);
    Agenda agenda = Progress.agenda(cell.world(), cell.snapshot().now());
    return Reply.text("application/xml", new RobotTree(robot).xml(agenda.queueOf(robot)));
  }

  private Reply result(Request request) {
    String id = request.id();
    Command command = cell.world().find(Command.class, id).orElse(null);
    if (command == null) {
      throw new Refusal(
          404, "There is no command '" + id + "'. Use the id of the robot's open command.");
    }
    if (cell.world().find(Robot.class, command.robot()).isEmpty()
        || (command.member() != null && !isThing(command.member()))) {
      throw new Refusal(409, "The robot or the member of " + id + " is no longer in the cell.");
    }
    Event.Result result = new EventReader(cell.wall()).result(request, this::isThing);
    Snapshot now = cell.snapshot();
    if (Outcomes.contradicts(result.report(), now.world(), now.rules())) {
      throw new Refusal(
          409,
          "%s was answered otherwise before, and that result stands. If it was wrong, have an operator withdraw %s, and send evidence of the wall."
              .formatted(id, command.robot()));
    }
    World after = cell.commit(result).world();
    Optional<Diagnosis> first = Diagnosis.ofCommand(id, after).stream().findFirst();
    return Reply.of(new Outcome(id, first.map(Diagnosis::cause)));
  }

  private String robot(Request request) {
    return cell.known(Robot.class, request.id());
  }

  private boolean isThing(String id) {
    return cell.wall().ids().contains(id) || cell.world().find(Entity.class, id).isPresent();
  }
}
