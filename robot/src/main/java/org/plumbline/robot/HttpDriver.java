package org.plumbline.robot;

import java.util.List;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;

/** The driver of robots that fetch their commands over HTTP, so it has nothing to send. */
public final class HttpDriver implements DriverProvider, Driver {
  @Override
  public String name() {
    return "http";
  }

  @Override
  public Driver connect(List<Robot> robots, Workcell cell) {
    return this;
  }

  @Override
  public void start(Command command) {}

  @Override
  public void withdraw(Command command) {}
}
