package org.plumbline.vision.wall;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/**
 * A straight piece of timber in a frame, in the wall's frame.
 *
 * @param from the middle of one end
 * @param member the member whose place it lies along, or null
 */
public record Rectangle(Point from, Point to, double widthM, @Nullable String member) {
  public double lengthM() {
    return from.distanceTo(to);
  }

  public Point middle() {
    return between(from, to);
  }

  public Outline outline() {
    double leftX = (from.y() - to.y()) / lengthM() * widthM / 2;
    double leftY = (to.x() - from.x()) / lengthM() * widthM / 2;
    return new Outline(
        List.of(
            new Point(from.x() - leftX, from.y() - leftY),
            new Point(to.x() - leftX, to.y() - leftY),
            new Point(to.x() + leftX, to.y() + leftY),
            new Point(from.x() + leftX, from.y() + leftY)));
  }

  Rectangle averagedWith(Rectangle other) {
    return new Rectangle(
        between(from, other.from), between(to, other.to), (widthM + other.widthM) / 2, member);
  }

  private static Point between(Point a, Point b) {
    return new Point((a.x() + b.x()) / 2, (a.y() + b.y()) / 2);
  }
}
