package org.plumbline.cell.internal.control;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.ConstraintState;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Driver;
import org.plumbline.robot.DriverProvider;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.robot.Verdict;
import org.plumbline.robot.Workcell;

/** The cell's drivers, and which robot each one serves. */
final class Drivers {
  private final Map<String, Driver> byRobot = new LinkedHashMap<>();

  /** A real arm must not go on moving after Ctrl-C. */
  private final Thread onExit = new Thread(this::closeEach, "stop the robots");

  Drivers(List<Robot> robots, Workcell cell) {
    for (DriverProvider provider : ServiceLoader.load(DriverProvider.class)) {
      List<Robot> served =
          robots.stream().filter(robot -> robot.driver().equals(provider.name())).toList();
      if (!served.isEmpty()) {
        Driver driver = provider.connect(served, cell);
        served.forEach(robot -> byRobot.put(robot.id(), driver));
      }
    }
    if (!CellSetup.areSimulated(robots)) {
      Runtime.getRuntime().addShutdownHook(onExit);
    }
  }

  /** Stops whatever is moving. */
  void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already.
      return;
    }
    closeEach();
  }

  private void closeEach() {
    byRobot.values().stream().distinct().forEach(Driver::close);
  }

  void start(Command command) {
    requireNonNull(byRobot.get(command.robot()), command.robot()).start(command);
  }

  /**
   * Passes on the commands that a commit withdrew, the grippers that it emptied, and its new
   * commands.
   */
  void follow(List<Draft.Edit> edits) {
    List<Command> commands =
        edits.stream()
            .map(Draft.Edit::after)
            .filter(Command.class::isInstance)
            .map(Command.class::cast)
            .toList();
    commands.stream()
        .filter(command -> command.stage() == Command.Stage.WITHDRAWN)
        .forEach(command -> requireNonNull(byRobot.get(command.robot())).withdraw(command));
    for (Draft.Edit edit : edits) {
      if (edit.before() instanceof ConstraintState was
          && edit.after() instanceof ConstraintState now
          && was.holding() != null
          && now.holding() == null
          && Objects.equals(was.lastAnswered(), now.lastAnswered())) {
        requireNonNull(byRobot.get(now.id())).emptied(now.id());
      }
    }
    commands.stream().filter(command -> command.stage() == Command.Stage.OPEN).forEach(this::start);
  }

  Optional<RgbdCamera> camera() {
    for (Driver driver : byRobot.values()) {
      Optional<RgbdCamera> camera = driver.camera();
      if (camera.isPresent()) {
        return camera;
      }
    }
    return Optional.empty();
  }

  Optional<RgbdCamera> viewOf(String robot) {
    return Optional.ofNullable(byRobot.get(robot)).flatMap(driver -> driver.viewOf(robot));
  }

  Optional<Verdict> verdict() {
    return byRobot.values().stream().flatMap(driver -> driver.verdict().stream()).findFirst();
  }
}
