package org.plumbline.cell.internal.control;

import java.time.Instant;
import java.util.Optional;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.json.StatusJson;
import org.plumbline.ontology.World;
import org.plumbline.ontology.scene.Scene;
import org.plumbline.ontology.scene.Tolerances;
import org.plumbline.rules.Rules;

/**
 * The cell as last committed, for any thread to read.
 *
 * @param rules those in force. One that fails beside the loop pauses the cell too
 * @param trouble why the cell has stopped, for as long as even that cannot be written down
 */
public record Snapshot(
    World world,
    Instant now,
    CellSetup setup,
    Rules rules,
    Tolerances tolerances,
    Optional<String> trouble,
    Optional<StatusJson.ClockLead> clockLead) {
  public Scene scene() {
    return new Scene(world, tolerances);
  }
}
