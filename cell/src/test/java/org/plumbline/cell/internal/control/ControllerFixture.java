package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.text.Progress;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/** A controller with no thread or driver, for a stud of 5 kg that goes on a plate of 5 kg. */
abstract class ControllerFixture {
  static final Zone TABLE = new Zone("table", new Vector(5, 0, 0), new Vector(6, 1, 1), List.of());
  static final Outline AT_THE_PLATE = Outline.box(new Point(-0.2, 0.8), new Point(0.2, 1.2));
  static final Outline AT_THE_STOCK = Outline.box(new Point(0.7, -1.2), new Point(1.1, -0.8));

  final KnowledgeBase knowledge = KnowledgeBase.inMemory();
  List<Robot> team = team(10, "arm");
  Rules rules = Rules.builtIn();
  Retention retention = Retention.DEFAULT;
  Instant now = Instant.EPOCH;
  Controller controller;

  static List<Robot> team(double payloadKg, String... ids) {
    return Stream.of(ids).map(id -> Robot.simulated(id, payloadKg, new Point(0, -1))).toList();
  }

  static Wall wall() {
    return new Wall(
        new Design("wall_1", "test.dxf"),
        List.of(member("plate", 0), member("stud", 2, "plate")),
        List.of());
  }

  /** A second call is a restart. */
  List<Draft.Edit> start(Fact... givens) {
    controller =
        new Controller(
            new CellSetup(
                wall(),
                team,
                List.of(givens),
                rules,
                Strategy.MINIMAL_CHANGE,
                Simulation.CALM,
                retention,
                Equipment.NONE,
                List.of()),
            knowledge);
    return controller.start(now);
  }

  List<Draft.Edit> handle(Event event) {
    return controller.handle(event, now).edits();
  }

  /** Answers the robot's open command. */
  List<Draft.Edit> done(String robot, String holding) {
    return handle(
        new Event.Result(new Report(state(robot).openCommand(), false, holding, null, null, null)));
  }

  List<Draft.Edit> install(String robot, String member) {
    done(robot, null);
    done(robot, member);
    return done(robot, null);
  }

  ConstraintState state(String robot) {
    return knowledge.world().get(ConstraintState.class, robot);
  }

  /** Each open command, as in "left install plate [left, right]". */
  List<String> open() {
    return Progress.openCommands(knowledge.world()).stream()
        .map(command -> command.robot() + " " + command.step() + " " + command.robots())
        .toList();
  }

  String waitingFor() {
    return String.join(" ", Progress.waitingFor(knowledge.world()));
  }

  static Event evidence(String member, Presence presence) {
    return new Event.Evidence("camera", List.of(new Sighting(member, presence, 1)), null);
  }

  static <T extends Fact> List<T> made(Class<T> type, List<Draft.Edit> edits) {
    return edits.stream().map(Draft.Edit::after).filter(type::isInstance).map(type::cast).toList();
  }

  static List<String> steps(List<Draft.Edit> edits) {
    return made(Command.class, edits).stream()
        .map(command -> Names.of(command.stage()) + " " + command.step())
        .toList();
  }

  private static Member member(String id, double x, String... needs) {
    Outline outline = Outline.box(new Point(x, 0), new Point(x + 0.05, 2));
    return new Member(
        id,
        0,
        "",
        null,
        outline,
        new Point(x, 1),
        2,
        0.05,
        0.14,
        90,
        "stud",
        1,
        null,
        List.of(),
        List.of(needs),
        5,
        List.of(),
        List.of());
  }
}
