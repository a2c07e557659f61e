package org.plumbline.kb;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.assembly.Occupancy;
import org.plumbline.ontology.geometry.Outline;

/** Keeps the record of the space that people take up. */
public final class People {
  private People() {}

  /** Replaces the occupied spaces. One that overlaps an earlier one is the same person staying. */
  public static void occupy(List<Outline> spaces, Draft draft) {
    List<Occupancy> earlier = List.copyOf(draft.world().all(Occupancy.class));
    earlier.forEach(occupancy -> draft.remove(Occupancy.class, occupancy.id()));
    for (int i = 0; i < spaces.size(); i++) {
      Outline space = spaces.get(i);
      Instant since =
          earlier.stream()
              .filter(occupancy -> occupancy.outlineM().meets(space))
              .map(Occupancy::since)
              .min(Comparator.naturalOrder())
              .orElse(draft.now());
      draft.put(new Occupancy("space_" + (i + 1), space, since));
    }
  }
}
