package org.plumbline.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Splits a sheet's shapes into walls. */
final class Sheet {
  private record Group(Envelope bounds, List<Shape> shapes) {}

  private Sheet() {}

  /** The shapes of each wall in that wall's own frame, with the walls in reading order. */
  static List<List<Shape>> walls(List<Shape> shapes) {
    List<Group> groups = new ArrayList<>();
    for (Shape shape : shapes) {
      Group grown = new Group(new Envelope(shape.bounds()), new ArrayList<>(List.of(shape)));
      while (absorbNeighbours(grown, groups)) {
        // A group that has grown may reach others.
      }
      groups.add(grown);
    }
    return inReadingOrder(groups).stream().map(Sheet::inOwnFrame).toList();
  }

  private static boolean absorbNeighbours(Group group, List<Group> others) {
    return others.removeIf(
        other -> {
          if (other.bounds().distance(group.bounds()) > Shape.TOLERANCE_M) {
            return false;
          }
          group.bounds().expandToInclude(other.bounds());
          return group.shapes().addAll(other.shapes());
        });
  }

  private static List<Group> inReadingOrder(List<Group> groups) {
    List<Group> left = new ArrayList<>(groups);
    left.sort(Comparator.comparingDouble(group -> -group.bounds().getMaxY()));
    List<Group> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      double rowBottom = left.get(0).bounds().getMinY();
      List<Group> row =
          left.stream()
              .filter(group -> group.bounds().getMaxY() > rowBottom)
              .sorted(Comparator.comparingDouble(group -> group.bounds().getMinX()))
              .toList();
      ordered.addAll(row);
      left.subList(0, row.size()).clear();
    }
    return ordered;
  }

  private static List<Shape> inOwnFrame(Group group) {
    return group.shapes().stream()
        .map(shape -> shape.movedBy(-group.bounds().getMinX(), -group.bounds().getMinY()))
        .toList();
  }
}
