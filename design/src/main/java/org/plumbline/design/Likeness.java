package org.plumbline.design;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** How much a group of outlines, at one scale, looks like the elevation of a framed wall. */
enum Likeness {
  NONE,
  /** Heavy timber, a very low wall or a very tall one. */
  POSSIBLE,
  USUAL;

  static final Span UPRIGHT_LENGTH_M = new Span(0.15, 12);

  private static final Span USUAL_THICKNESS_M = new Span(0.03, 0.08);
  private static final Span USUAL_HEIGHT_M = new Span(0.9, 10);
  private static final double USUAL_BAY_M = 0.7;
  private static final Span POSSIBLE_THICKNESS_M = new Span(0.018, 0.21);
  private static final double POSSIBLE_BAY_M = 1.3;

  /** A table or a title block is all boxes, where a frame is mostly air. */
  private static final double FULLEST = 0.75;

  /** Plates run along most of a wall's foot, doors aside, and studs stand on them. */
  private static final double LEAST_PLATE_SHARE = 0.1;

  private static final double LEAST_STANDING_SHARE = 0.3;

  /** A stud runs much of the way up. The walls of a floor plan are cut short by doors and rooms. */
  private static final double STUD_SHARE_OF_HEIGHT = 0.3;

  static Likeness of(List<Shape> group) {
    Envelope bounds = Shape.boundsOf(group);
    List<Shape> uprights = group.stream().filter(Likeness::isUpright).toList();
    double area = group.stream().mapToDouble(shape -> shape.polygon().getArea()).sum();
    if (uprights.size() < 2
        || area > FULLEST * bounds.getArea()
        || !standsOnPlates(group, uprights, bounds)) {
      return NONE;
    }
    double thicknessM = Timber.commonestWidthM(group);
    double bayM = medianBayM(uprights);
    if (USUAL_THICKNESS_M.holds(thicknessM, 0)
        && USUAL_HEIGHT_M.holds(bounds.getHeight(), 0)
        && bayM <= USUAL_BAY_M) {
      return USUAL;
    }
    return POSSIBLE_THICKNESS_M.holds(thicknessM, 0)
            && UPRIGHT_LENGTH_M.holds(bounds.getHeight(), 0)
            && bayM <= POSSIBLE_BAY_M
        ? POSSIBLE
        : NONE;
  }

  private static boolean isUpright(Shape shape) {
    return shape.slopeDeg() > 80 && shape.lengthM() > 3 * shape.widthM();
  }

  private static boolean standsOnPlates(List<Shape> group, List<Shape> uprights, Envelope bounds) {
    double footTop = bounds.getMinY() + bounds.getHeight() / 4;
    double platesM =
        group.stream()
            .filter(shape -> shape.slopeDeg() < 45 && shape.bounds().getMinY() < footTop)
            .mapToDouble(Shape::lengthM)
            .sum();
    double standingM =
        uprights.stream()
            .filter(
                shape ->
                    shape.bounds().getMinY() < footTop
                        && shape.lengthM() > STUD_SHARE_OF_HEIGHT * bounds.getHeight())
            .mapToDouble(Shape::lengthM)
            .sum();
    return platesM >= LEAST_PLATE_SHARE * bounds.getWidth()
        && standingM >= LEAST_STANDING_SHARE * uprights.stream().mapToDouble(Shape::lengthM).sum();
  }

  private static double medianBayM(List<Shape> uprights) {
    double[] places =
        uprights.stream().mapToDouble(shape -> shape.bounds().getMinX()).sorted().toArray();
    double[] bays =
        IntStream.range(1, places.length)
            .mapToDouble(i -> places[i] - places[i - 1])
            .filter(bay -> bay > Line.GAP_M)
            .sorted()
            .toArray();
    return bays.length == 0 ? Double.POSITIVE_INFINITY : bays[(bays.length - 1) / 2];
  }
}
