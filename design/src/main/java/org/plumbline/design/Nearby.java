package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.quadtree.Quadtree;

/** Finds things in the plane by their bounds. More can be added at any time. */
final class Nearby<T> {
  private static final int STEPS_PER_FIND = 20;

  private final Quadtree tree = new Quadtree();
  private final List<T> items = new ArrayList<>();
  private final List<Envelope> bounds = new ArrayList<>();
  private final Effort effort;

  Nearby(Effort effort) {
    this.effort = effort;
  }

  void add(Envelope around, T item) {
    tree.insert(grown(around, Shape.TOLERANCE_M), items.size());
    items.add(item);
    bounds.add(around);
  }

  /** What has bounds within a distance of the area, in the order that it was added. */
  List<T> within(double distance, Envelope area) {
    Envelope reach = grown(area, distance);
    List<Integer> found = new ArrayList<>();
    tree.query(
        reach,
        candidate -> {
          effort.spend(1);
          if (bounds.get((Integer) candidate).intersects(reach)) {
            found.add((Integer) candidate);
          }
        });
    effort.spend(STEPS_PER_FIND * (found.size() + 1L));
    Collections.sort(found);
    List<T> near = new ArrayList<>(found.size());
    found.forEach(position -> near.add(items.get(position)));
    return near;
  }

  private static Envelope grown(Envelope area, double by) {
    Envelope grown = new Envelope(area);
    grown.expandBy(by);
    return grown;
  }
}
