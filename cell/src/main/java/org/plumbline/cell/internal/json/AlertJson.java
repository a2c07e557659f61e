package org.plumbline.cell.internal.json;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.plumbline.ontology.World;
import org.plumbline.ontology.internal.RaisedAlert;

/** An alert that stands. */
public record AlertJson(String key, String text, Instant raisedAt) {
  /** The oldest first. */
  public static List<AlertJson> all(World world) {
    return world.all(RaisedAlert.class).stream()
        .sorted(Comparator.comparing(RaisedAlert::raisedAt))
        .map(alert -> new AlertJson(alert.id(), alert.text(), alert.raisedAt()))
        .toList();
  }
}
