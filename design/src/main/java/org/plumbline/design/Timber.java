package org.plumbline.design;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.design.TimberSizes;
import org.plumbline.rules.Rules;

/** Holds outlines and parts against the sizes that the rules give for timber. */
record Timber(TimberSizes sizes) {
  private static final double SAME_WIDTH_M = 0.0015;

  static Timber by(Rules rules) {
    return new Timber(
        rules.run(List.of(new TimberSizes.Wanted())).all(TimberSizes.class).stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                        "No rule gives the TimberSizes. Compare the site's timber.drl with the built-in one.")));
  }

  double widestM() {
    return sizes.widestM();
  }

  boolean couldBe(Shape shape) {
    double width = shape.widthM();
    boolean deepBeam =
        shape.slopeDeg() < 60
            && width <= widestM()
            && shape.lengthM() >= (width <= sizes.widestShortBeamM() ? 2 : 4) * width;
    return width >= sizes.thinnestM()
        && (width <= sizes.widestPostM() || deepBeam)
        && shape.polygon().getArea() >= sizes.leastFillShare() * width * shape.lengthM();
  }

  boolean isSheet(Part part) {
    return part.sizeM(1) > widestM()
        || sizes.sheets().stream()
            .anyMatch(
                sheet -> part.sizeM(2) <= sheet.thickestM() && part.sizeM(1) > sheet.narrowestM());
  }

  boolean isFastener(Part part) {
    return part.sizeM(1) < sizes.narrowestFaceM();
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
