package org.plumbline.cell;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.config.TeamSection;
import org.plumbline.design.Grounds;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/**
 * A job as it is set up: the wall, the team, the rules and the settings.
 *
 * @param givens the zones, the robots' limits and stances, and the objects known at the start
 * @param grounds why each member has its role and its prerequisites, where that is known
 */
public record Cell(
    Wall wall,
    List<Robot> robots,
    List<Fact> givens,
    Rules rules,
    Strategy strategy,
    Simulation simulation,
    Retention retention,
    Equipment equipment,
    List<Grounds> grounds) {
  /** A cell whose robots have no arms or settings. */
  public Cell(
      Wall wall,
      List<Robot> robots,
      List<Fact> givens,
      Rules rules,
      Strategy strategy,
      Simulation simulation,
      Retention retention) {
    this(wall, robots, givens, rules, strategy, simulation, retention, Equipment.NONE, List.of());
  }

  /** A cell with nothing in it but the wall and the robots. */
  public static Cell of(Wall wall, List<Robot> robots, Strategy strategy, Simulation simulation) {
    return new Cell(
        wall, robots, List.of(), Rules.builtIn(), strategy, simulation, Retention.DEFAULT);
  }

  /**
   * The cell that a cell file, its folder or a drawing sets up.
   *
   * @throws BadInput when it cannot be used
   */
  public static Cell read(Path file, Consumer<String> warnings) {
    return from(new CellFile(file).cell(warnings));
  }

  /** One metre in front of the middle of the bottom plate. */
  public static Point defaultStockM(Wall wall) {
    return TeamSection.defaultStockM(wall);
  }

  static Cell from(CellSetup cell) {
    return new Cell(
        cell.wall(),
        cell.robots(),
        cell.givens(),
        cell.rules(),
        cell.strategy(),
        cell.simulation(),
        cell.retention(),
        cell.equipment(),
        cell.grounds());
  }

  CellSetup setup() {
    return new CellSetup(
        wall, robots, givens, rules, strategy, simulation, retention, equipment, grounds);
  }
}
