package org.plumbline.vision.shape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** Convex hulls in the plane, by Andrew's monotone chain, in O(n log n). */
public final class Hull {
  private Hull() {}

  /**
   * The hull, anticlockwise, with at least this margin around it. It has corners to the millimetre.
   */
  public static Outline around(List<Point> points, double marginM) {
    List<Point> grown = new ArrayList<>();
    for (Point corner : of(points)) {
      for (int i = 0; i < 4; i++) {
        grown.add(
            new Point(
                Math.round(1000 * (corner.x() + (i < 2 ? marginM : -marginM))) / 1000.0,
                Math.round(1000 * (corner.y() + (i % 2 == 0 ? marginM : -marginM))) / 1000.0));
      }
    }
    return new Outline(of(grown));
  }

  public static List<Point> of(List<Point> points) {
    List<Point> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y));
    if (sorted.size() < 3) {
      return sorted;
    }
    List<Point> hull = chain(sorted);
    Collections.reverse(sorted);
    hull.addAll(chain(sorted));
    return hull;
  }

  private static List<Point> chain(List<Point> sorted) {
    List<Point> chain = new ArrayList<>();
    for (Point next : sorted) {
      while (chain.size() >= 2
          && !turnsLeft(chain.get(chain.size() - 2), chain.get(chain.size() - 1), next)) {
        chain.remove(chain.size() - 1);
      }
      chain.add(next);
    }
    chain.remove(chain.size() - 1);
    return chain;
  }

  private static boolean turnsLeft(Point a, Point b, Point c) {
    return (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x()) > 1e-12;
  }
}
