package org.plumbline.design;

import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** One piece of material. Cuts leave it as several lumps that touch. */
record Solid(List<Lump> lumps) {
  static Solid of(Lump lump) {
    return new Solid(List.of(lump));
  }

  Solid placed(Transform by) {
    return new Solid(lumps.stream().map(lump -> lump.placed(by)).toList());
  }

  /** What is left once the space below all of these planes is cut away. */
  Solid minus(List<Plane> cutter, Effort effort) {
    return new Solid(lumps.stream().flatMap(lump -> lump.minus(cutter, effort).stream()).toList());
  }

  List<List<Vector>> faces() {
    return lumps.stream().flatMap(lump -> lump.faces().stream()).toList();
  }
}
