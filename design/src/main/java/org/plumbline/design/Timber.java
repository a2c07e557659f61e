package org.plumbline.design;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Which outlines have the proportions of timber at all. What each one is, the rules decide. */
final class Timber {
  static final double WIDEST_M = 0.65;

  private static final double THINNEST_M = 0.012;
  private static final double WIDEST_POST_M = 0.31;
  private static final double WIDEST_SHORT_BEAM_M = 0.41;

  /** An arrowhead or a symbol fills less of the rectangle around it than this. */
  private static final double LEAST_FULLNESS = 0.55;

  private static final double SAME_WIDTH_M = 0.0015;

  private Timber() {}

  static boolean couldBe(Shape shape) {
    double width = shape.widthM();
    boolean deepBeam =
        shape.slopeDeg() < 60
            && width <= WIDEST_M
            && shape.lengthM() >= (width <= WIDEST_SHORT_BEAM_M ? 2 : 4) * width;
    return width >= THINNEST_M
        && (width <= WIDEST_POST_M || deepBeam)
        && shape.polygon().getArea() >= LEAST_FULLNESS * width * shape.lengthM();
  }

  static boolean hasWidth(Shape shape, double widthM) {
    return Math.abs(shape.widthM() - widthM) <= SAME_WIDTH_M;
  }

  /** The stock's thickness: the commonest width, where slender shapes count for most. */
  static double commonestWidthM(List<Shape> shapes) {
    NavigableMap<Long, Double> weightByMm = new TreeMap<>();
    shapes.forEach(
        shape ->
            weightByMm.merge(
                Math.round(shape.widthM() * 1000), shape.lengthM() / shape.widthM(), Double::sum));
    ToDoubleFunction<Long> withNeighbours =
        mm ->
            weightByMm.getOrDefault(mm, 0.0)
                + (weightByMm.getOrDefault(mm - 1, 0.0) + weightByMm.getOrDefault(mm + 1, 0.0)) / 2;
    return weightByMm.keySet().stream().max(Comparator.comparingDouble(withNeighbours)).orElse(0L)
        / 1000.0;
  }
}
