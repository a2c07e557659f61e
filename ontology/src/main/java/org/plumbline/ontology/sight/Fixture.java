package org.plumbline.ontology.sight;

import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** Part of the cell that always stands beside the wall, such as a robot's base or a post. */
public record Fixture(Point minM, Point maxM) {
  /** Whether the whole of a footprint lies within it. */
  public boolean holds(Outline footprint) {
    return footprint.min().x() >= minM.x()
        && footprint.min().y() >= minM.y()
        && footprint.max().x() <= maxM.x()
        && footprint.max().y() <= maxM.y();
  }
}
