package org.plumbline.cell;

import java.util.List;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.ForceLimits;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;

/** A job as it is set up: the wall, the team, the rules and the settings. */
public record Cell(
    Wall wall,
    List<Robot> robots,
    List<ForceLimits> limits,
    Rules rules,
    Strategy strategy,
    Simulation simulation,
    Retention retention) {
  static final String SIMULATED = "sim";

  /** A cell whose robots all keep the default force limits. */
  public static Cell of(Wall wall, List<Robot> robots, Strategy strategy, Simulation simulation) {
    return new Cell(
        wall, robots, List.of(), Rules.builtIn(), strategy, simulation, Retention.DEFAULT);
  }

  /** One metre in front of the middle of the bottom plate. */
  public static Point defaultStockM(Wall wall) {
    return new Point(wall.sizeM().x() / 2, -1);
  }

  boolean isSimulated() {
    return robots.stream().allMatch(robot -> robot.driver().equals(SIMULATED));
  }

  Cell withWall(Wall wall) {
    return new Cell(wall, robots, limits, rules, strategy, simulation, retention);
  }

  Cell withPlay(Strategy strategy, Simulation simulation) {
    return new Cell(wall, robots, limits, rules, strategy, simulation, retention);
  }
}
