package org.plumbline.sim;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Report;
import org.plumbline.robot.Workcell;

/** What a robot senses, and how it answers a command. */
record Sensors(Truth truth, Workcell cell, SplittableRandom random) {
  /** The true value with log-normal noise, to one decimal. */
  double read(double value) {
    return Math.round(
            value * Math.exp(cell.simulation().signalNoise() * random.nextGaussian()) * 10)
        / 10.0;
  }

  /** Ends a command, with this left in the gripper. */
  void report(
      Command command,
      boolean failed,
      @Nullable String holding,
      @Nullable Double gripN,
      @Nullable Double externalN,
      @Nullable Double torqueNm) {
    truth.hold(command.robot(), holding);
    cell.report(
        new Event.Result(new Report(command.id(), failed, holding, gripN, externalN, torqueNm)));
  }
}
