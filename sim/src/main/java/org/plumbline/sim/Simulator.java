package org.plumbline.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Driver;
import org.plumbline.robot.DriverProvider;
import org.plumbline.robot.RgbdCamera;
import org.plumbline.robot.Verdict;
import org.plumbline.robot.Workcell;

/** The {@code sim} driver: arms, workers and a camera around a wall that only they can touch. */
public final class Simulator implements DriverProvider {
  @Override
  public String name() {
    return "sim";
  }

  @Override
  public Driver connect(List<Robot> robots, Workcell cell) {
    // Each part draws from its own stream, so that changing one setting leaves the others' luck.
    SplittableRandom random = new SplittableRandom(cell.simulation().seed());
    Truth truth = new Truth(cell.wall(), cell.worldAtStart());
    Camera camera = new Camera(truth, cell, random.split());
    Worker worker = new Worker(truth, camera, cell, random.split());
    Map<String, String> faults = new LinkedHashMap<>();
    Arms arms = new Arms(robots, truth, camera, faults, cell, random.split());
    Tabletop tabletop = new Tabletop(truth, faults, cell, random.split());
    Judge judge = new Judge(robots, truth, camera, cell);
    Motions motions = new Motions(robots, truth, cell, arms, tabletop);
    if (!cell.wall().members().isEmpty()) {
      camera.start();
      worker.start();
    }
    tabletop.resume();
    return new Driver() {
      @Override
      public void start(Command command) {
        judge.inspect(command);
        Consumer<Command> withoutArm =
            switch (CommandKind.of(command)) {
              case ASSEMBLY, OPERATION -> arms::start;
              // The tabletop judges the rest of a step as it carries it out.
              case PROPOSED -> tabletop::start;
            };
        if (motions.moves(command)) {
          motions.start(command);
        } else {
          withoutArm.accept(command);
        }
      }

      @Override
      public void withdraw(Command command) {
        arms.stop(command);
        tabletop.stop(command);
        motions.stop(command);
      }

      @Override
      public void emptied(String robot) {
        tabletop.empty(robot);
        truth.hold(robot, null);
      }

      @Override
      public void close() {
        motions.close();
      }

      @Override
      public Optional<RgbdCamera> camera() {
        return cell.wall().members().isEmpty()
            ? Optional.empty()
            : Optional.of(new RenderedCamera(truth, camera, random.split()));
      }

      @Override
      public Optional<RgbdCamera> viewOf(String robot) {
        return tabletop.viewOf(robot);
      }

      @Override
      public Optional<Verdict> verdict() {
        return Optional.of(
            new Verdict(
                truth.installed.size(),
                truth.isComplete(),
                Stream.concat(judge.unsafe().stream(), tabletop.impossible().stream()).toList(),
                worker.interventions(),
                new LinkedHashMap<>(faults),
                tabletop.scene()));
      }
    };
  }
}
