package org.plumbline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.plumbline.cell.Cell;
import org.plumbline.cell.ControlLoop;
import org.plumbline.cell.Receipt;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.Names;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.scene.Relation;
import org.plumbline.ontology.scene.Track;
import org.plumbline.ontology.scene.Zone;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/** Cells of loose blocks on benches, and ERTs for them. */
final class Tabletops {
  static final String ROBOT = "arm";

  private static final double EDGE_M = 0.05;
  private static final double PITCH_M = 0.15;
  private static final int PER_ROW = 10;

  private Tabletops() {}

  /** A bench in a zone of its own, the {@code number}th along x, with blocks in rows of ten. */
  static List<Fact> bench(int number, int blocks) {
    double left = 3.0 * number;
    Zone zone =
        new Zone(
            "zone" + number, new Vector(left, 0, -1), new Vector(left + 2.5, 2.5, 1), List.of());
    List<Fact> facts = new ArrayList<>(List.of(zone));
    facts.addAll(
        thing(
            "table" + number,
            "table",
            true,
            zone,
            new Box(new Vector(left + 1.25, 1.25, -0.02), new Vector(2.5, 2.5, 0.04), 0)));
    for (int i = 0; i < blocks; i++) {
      int row = i / PER_ROW;
      Vector place =
          new Vector(left + 0.5 + PITCH_M * (i % PER_ROW), 0.5 + PITCH_M * row, EDGE_M / 2);
      facts.addAll(
          thing(
              block(number, i),
              "block",
              false,
              zone,
              new Box(place, new Vector(EDGE_M, EDGE_M, EDGE_M), 0)));
    }
    return facts;
  }

  /**
   * A bench with up to 15 blocks, each on the table or on the one that {@code below} gives for it.
   */
  static List<Fact> towers(List<String> blocks, Map<String, String> below) {
    List<Fact> facts = new ArrayList<>(bench(0, 0));
    for (String block : blocks) {
      List<String> tower = Stream.iterate(block, Objects::nonNull, below::get).toList();
      Vector place =
          new Vector(
              0.2 + PITCH_M * blocks.indexOf(tower.get(tower.size() - 1)),
              0.5,
              EDGE_M * (tower.size() - 0.5));
      facts.addAll(
          thing(
              block,
              "block",
              false,
              (Zone) facts.get(0),
              new Box(place, new Vector(EDGE_M, EDGE_M, EDGE_M), 0)));
    }
    return facts;
  }

  static List<Fact> thing(String id, String label, boolean fixed, Zone zone, Box box) {
    return List.of(
        new Entity(id, label, fixed, List.of(), null, null, null, null, null),
        Track.certain(id, zone.id(), box, Instant.EPOCH));
  }

  static String block(int bench, int number) {
    return "b" + bench + "_" + number;
  }

  static Cell cell(List<Fact> givens, Simulation simulation) {
    Wall none = new Wall(new Design("none", "no drawing"), List.of(), List.of());
    return new Cell(
        none,
        List.of(Robot.simulated(ROBOT, 3, new Point(0, 0))),
        givens,
        Rules.builtIn(),
        Strategy.MINIMAL_CHANGE,
        simulation,
        Retention.DEFAULT);
  }

  static JsonNode ert(String action, String outcome, Relation... beliefs) {
    List<Map<String, Object>> stated =
        Arrays.stream(beliefs)
            .map(
                belief ->
                    Map.<String, Object>of(
                        "pred", Names.capitalised(belief.kind()), "args", belief.args()))
            .toList();
    return Client.JSON.valueToTree(
        Map.of(
            "action_proposal",
            action,
            "world_belief",
            stated,
            "causal_assumption",
            outcome,
            "confidence",
            0.9,
            "fallback",
            "Look again"));
  }

  /** Has the loop take one event, and returns what came of it. */
  static Receipt deliver(ControlLoop loop, Event event) {
    CompletableFuture<Receipt> answer = loop.submit(event);
    loop.runUntil(answer::isDone);
    return answer.join();
  }
}
