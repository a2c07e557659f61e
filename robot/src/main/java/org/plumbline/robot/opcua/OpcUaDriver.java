package org.plumbline.robot.opcua;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.robot.Driver;
import org.plumbline.robot.DriverProvider;
import org.plumbline.robot.ThreadedDriver;
import org.plumbline.robot.Workcell;

/**
 * The {@code opcua} driver: a PLC is told each step, and makes its own motions. Every cell loads
 * this class, so it names none of Milo's.
 */
public final class OpcUaDriver implements DriverProvider {
  @Override
  public String name() {
    return "opcua";
  }

  @Override
  public void check(YamlValue settings, boolean hasArm) {
    if (!settings.isGiven()) {
      throw settings.refuse(
          "the opcua driver needs 'opcua:' with the PLC's url and its nodes. Add it.");
    }
    PlcSettings.read(settings);
  }

  @Override
  public Driver connect(List<Robot> robots, Workcell cell) {
    Map<String, Plc> plcs = new LinkedHashMap<>();
    for (Robot robot : robots) {
      PlcSettings settings =
          PlcSettings.read(requireNonNull(cell.equipment().settings().get(robot.id())));
      plcs.put(robot.id(), new Plc(new PlcLink(robot.id(), settings), cell, settings.silence()));
    }
    return new ThreadedDriver(plcs, cell);
  }

  private record Plc(PlcLink link, Workcell cell, Duration silence)
      implements ThreadedDriver.Device {
    @Override
    public void carryOut(ThreadedDriver.Order order) {
      new Handshake(order, link, cell, silence).run();
    }

    /** A command that was withdrawn while the controller was down may still be running. */
    @Override
    public void idle() {
      link.poll()
          .filter(plc -> !plc.isIdle() && !isOpen(plc))
          .ifPresent(plc -> link.write(Map.of(Signal.CANCEL_SEQ, plc.commandSeq())));
    }

    @Override
    public void close() {
      link.close();
    }

    private boolean isOpen(PlcLink.State plc) {
      return cell.world()
          .find(Command.class, plc.commandId().split("/", 2)[0])
          .filter(command -> command.stage() == Command.Stage.OPEN)
          .isPresent();
    }
  }
}
