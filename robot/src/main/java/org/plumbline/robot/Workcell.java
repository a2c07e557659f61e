package org.plumbline.robot;

import java.time.Duration;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;

/** All that a device can know of the controller, and how it talks back. */
public interface Workcell {
  Wall wall();

  /** What the controller believed when it started. */
  World worldAtStart();

  /** What it believes now. Any thread may ask. */
  default World world() {
    return worldAtStart();
  }

  Simulation simulation();

  default Equipment equipment() {
    return Equipment.NONE;
  }

  /** Runs a task after a delay in the cell's time. It is for the control thread, and runs there. */
  void after(Duration delay, Runnable task);

  /** Hands the controller a result or evidence. Any thread may call it. */
  void report(Event event);
}
