package org.plumbline.design;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The diagonals of outlines. When two members side by side are both crossed, or are drawn as
 * triangles, their diagonals enclose a slanting outline that is neither of them.
 */
final class Diagonals {
  private final Nearby<Line> byMiddle;

  Diagonals(List<Shape> shapes, Effort effort) {
    byMiddle = new Nearby<>(effort);
    for (Shape shape : shapes) {
      List<Line> edges = shape.lines();
      for (int i = 0; edges.size() == 4 && i < 2; i++) {
        Line diagonal = new Line(edges.get(i).from, edges.get(i + 2).from, shape.origin());
        byMiddle.add(new Envelope(diagonal.middle()), diagonal);
      }
    }
  }

  boolean enclose(Shape shape) {
    return shape.lines().stream().filter(this::includes).count() >= 2;
  }

  private boolean includes(Line edge) {
    return edge.bounds().minExtent() > Line.GAP_M
        && byMiddle.within(Line.GAP_M, new Envelope(edge.middle())).stream()
            .anyMatch(edge::isParallelTo);
  }
}
