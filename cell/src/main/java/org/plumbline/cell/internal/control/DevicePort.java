package org.plumbline.cell.internal.control;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.robot.Equipment;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Workcell;

/** All that a driver sees of the cell. */
final class DevicePort implements Workcell {
  /** A reload brings another. */
  private final Supplier<CellSetup> cell;

  private final KnowledgeBase knowledge;
  private final CellClock clock;
  private final Consumer<Event> inbox;
  private final World worldAtStart;

  DevicePort(
      Supplier<CellSetup> cell, KnowledgeBase knowledge, CellClock clock, Consumer<Event> inbox) {
    this.cell = cell;
    this.knowledge = knowledge;
    this.clock = clock;
    this.inbox = inbox;
    worldAtStart = knowledge.world();
  }

  @Override
  public Wall wall() {
    return cell.get().wall();
  }

  @Override
  public World worldAtStart() {
    return worldAtStart;
  }

  @Override
  public World world() {
    return knowledge.world();
  }

  @Override
  public Equipment equipment() {
    return cell.get().equipment();
  }

  @Override
  public Simulation simulation() {
    return cell.get().simulation();
  }

  @Override
  public void after(Duration delay, Runnable task) {
    clock.after(delay, task);
  }

  @Override
  public void report(Event event) {
    inbox.accept(event);
  }
}
