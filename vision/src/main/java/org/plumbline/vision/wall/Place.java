package org.plumbline.vision.wall;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.design.Solids;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Prism;

/**
 * A member's place, with axes along it and across it.
 *
 * @param index its place among the wall's members
 * @param start the middle of its first end
 * @param along a unit vector
 */
record Place(
    int index,
    String member,
    Prism solid,
    Point start,
    Point along,
    double lengthM,
    double widthM) {

  static List<Place> allOf(Wall wall) {
    List<Prism> solids = Solids.of(wall);
    return IntStream.range(0, solids.size())
        .mapToObj(i -> of(i, wall.members().get(i).id(), solids.get(i)))
        .toList();
  }

  /** Its axis is that of its longest side. */
  private static Place of(int index, String member, Prism solid) {
    List<Point> corners = solid.outline().corners();
    Point longest = new Point(0, 0);
    for (int i = 0; i < corners.size(); i++) {
      Point to = corners.get((i + 1) % corners.size());
      Point side = new Point(to.x() - corners.get(i).x(), to.y() - corners.get(i).y());
      longest =
          Math.hypot(side.x(), side.y()) > Math.hypot(longest.x(), longest.y()) ? side : longest;
    }
    double length = Math.hypot(longest.x(), longest.y());
    Point along = new Point(longest.x() / length, longest.y() / length);
    Place axes = new Place(index, member, solid, new Point(0, 0), along, 0, 0);
    DoubleSummaryStatistics lengthwise =
        corners.stream().mapToDouble(axes::alongOf).summaryStatistics();
    DoubleSummaryStatistics crosswise =
        corners.stream().mapToDouble(axes::acrossOf).summaryStatistics();
    return new Place(
        index,
        member,
        solid,
        axes.point(lengthwise.getMin(), (crosswise.getMin() + crosswise.getMax()) / 2),
        along,
        lengthwise.getMax() - lengthwise.getMin(),
        crosswise.getMax() - crosswise.getMin());
  }

  /** To the left of the axis. */
  Point across() {
    return new Point(-along.y(), along.x());
  }

  Point point(double alongM, double acrossM) {
    return new Point(
        start.x() + alongM * along.x() - acrossM * along.y(),
        start.y() + alongM * along.y() + acrossM * along.x());
  }

  double alongOf(Point point) {
    return (point.x() - start.x()) * along.x() + (point.y() - start.y()) * along.y();
  }

  double acrossOf(Point point) {
    return (point.y() - start.y()) * along.x() - (point.x() - start.x()) * along.y();
  }

  Point middle() {
    return point(lengthM / 2, 0);
  }

  double thicknessM() {
    return solid.topM() - solid.baseM();
  }

  /** The height of most members' tops. */
  static double usualTopM(List<Place> places) {
    return places.stream()
        .mapToDouble(place -> place.solid().topM())
        .sorted()
        .toArray()[places.size() / 2];
  }

  /** Whether another place runs against its side for half its length or more. */
  boolean liesAgainst(Place other) {
    Point end = other.point(other.lengthM, 0);
    double apartM = Math.max(Math.abs(acrossOf(other.start)), Math.abs(acrossOf(end)));
    double sharedM =
        Math.min(lengthM, Math.max(alongOf(other.start), alongOf(end)))
            - Math.max(0, Math.min(alongOf(other.start), alongOf(end)));
    return apartM <= 0.6 * (widthM + other.widthM) && sharedM >= lengthM / 2;
  }
}
