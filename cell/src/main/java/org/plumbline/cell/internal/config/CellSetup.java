package org.plumbline.cell.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.design.Grounds;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.kb.Retention;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.internal.SiteKnowledge;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Strategy;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.Loading;

/**
 * A job as it is set up: the wall, the team, the rules and the settings.
 *
 * @param givens the zones, the robots' limits and stances, and the objects known at the start
 * @param grounds why each member has its role and its prerequisites, where that is known
 */
public record CellSetup(
    Wall wall,
    List<Robot> robots,
    List<Fact> givens,
    Rules rules,
    Strategy strategy,
    Simulation simulation,
    Retention retention,
    Equipment equipment,
    List<Grounds> grounds) {
  public static final String SIMULATED = "sim";

  /** A cell with nothing in it but the wall, the robots and the rules. */
  public static CellSetup bare(Wall wall, List<Robot> robots, Rules rules) {
    return new CellSetup(
        wall,
        robots,
        List.of(),
        rules,
        Strategy.MINIMAL_CHANGE,
        Simulation.CALM,
        Retention.DEFAULT,
        Equipment.NONE,
        List.of());
  }

  /** It goes with the rules, since they are compiled with its types. */
  public static SiteKnowledge knowledgeOf(Rules rules) {
    return Loading.textOf(rules).knowledge();
  }

  public SiteKnowledge knowledge() {
    return knowledgeOf(rules);
  }

  public static boolean areSimulated(List<Robot> robots) {
    return robots.stream().allMatch(robot -> robot.driver().equals(SIMULATED));
  }

  public boolean isSimulated() {
    return areSimulated(robots);
  }

  /** The robot of this id, or the first if none is named. */
  public String robotNamed(@Nullable String id) {
    List<String> ids = robots.stream().map(Robot::id).toList();
    if (id != null && !ids.contains(id)) {
      throw new BadInput("There is no robot '" + id + "'. " + Spelling.suggest(id, ids));
    }
    return id != null ? id : ids.get(0);
  }

  /** A revised wall may have other ids, so what the arms reach is found again. */
  public CellSetup withWall(Wall wall) {
    List<Robot> team =
        wall.members().equals(this.wall.members())
            ? robots
            : TeamSection.surveyed(robots, wall, equipment);
    return new CellSetup(
        wall, team, givens, rules, strategy, simulation, retention, equipment, grounds);
  }

  CellSetup withRules(Rules rules, List<Grounds> grounds) {
    return new CellSetup(
        wall, robots, givens, rules, strategy, simulation, retention, equipment, grounds);
  }

  public CellSetup withPlay(Strategy strategy, Simulation simulation) {
    return new CellSetup(
        wall, robots, givens, rules, strategy, simulation, retention, equipment, grounds);
  }
}
