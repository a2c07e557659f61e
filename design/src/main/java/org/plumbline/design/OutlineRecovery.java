package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.plumbline.input.BadInput;

/** Turns a drawing's strokes into the outlines of timber, in metres. */
final class OutlineRecovery {
  private static final double THINNEST_TIMBER_M = 0.012;
  private static final double WIDEST_TIMBER_M = 0.65;

  /** Past this share of strokes left out, the rest cannot be trusted to be the wall. */
  private static final double MOST_LEFT_OUT = 0.2;

  private OutlineRecovery() {}

  static List<Shape> recover(Path file, Drawing drawing, Consumer<String> warnings) {
    double scale =
        drawing
            .metresPerUnit()
            .orElseThrow(
                () ->
                    BadInput.in(
                        file,
                        "the header declares no units. Set the drawing's units ($INSUNITS), and export it again."));
    List<Shape> shapes = new ArrayList<>();
    List<Stroke> leftOut = new ArrayList<>();
    LooseLines loose = new LooseLines();
    for (Stroke stroke : drawing.strokes()) {
      List<Coordinate> points =
          stroke.points().stream().map(p -> new Coordinate(p.x * scale, p.y * scale)).toList();
      boolean returns =
          points.size() > 3
              && points.get(0).distance(points.get(points.size() - 1)) <= Shape.TOLERANCE_M;
      if (stroke.closed() || returns) {
        Shape.through(
                returns ? points.subList(0, points.size() - 1) : points,
                stroke.handle(),
                stroke.layer())
            .ifPresentOrElse(shapes::add, () -> leftOut.add(stroke));
      } else {
        IntStream.range(1, points.size())
            .forEach(i -> loose.add(points.get(i - 1), points.get(i), stroke));
      }
    }
    shapes.addAll(loose.join());
    leftOut.addAll(loose.leftOver());
    if (shapes.isEmpty() || leftOut.size() > MOST_LEFT_OUT * drawing.strokes().size()) {
      throw BadInput.in(
          file,
          "the drawing does not outline a wall's members. Draw each one as a closed polyline, or as four lines of its own.");
    }
    if (!leftOut.isEmpty()) {
      warnings.accept(
          "Left out "
              + leftOut.size()
              + " lines that close no outline; the first has the handle "
              + leftOut.get(0).handle()
              + ".");
    }
    return timberAmong(file, shapes, warnings);
  }

  private static List<Shape> timberAmong(Path file, List<Shape> shapes, Consumer<String> warnings) {
    List<Shape> timber = new ArrayList<>();
    for (Shape shape : shapes) {
      double widthM = shape.widthM();
      if (widthM >= THINNEST_TIMBER_M && widthM <= WIDEST_TIMBER_M) {
        timber.add(shape);
      } else {
        warnings.accept(
            String.format(
                Locale.ROOT,
                "Left out the outline %s: %.3f m across is not timber.",
                shape.handle(),
                widthM));
      }
    }
    if (timber.size() * 2 <= shapes.size()) {
      throw BadInput.in(
          file,
          "in the declared units, most outlines are too thick or too thin for timber. Correct the drawing's units ($INSUNITS).");
    }
    return timber;
  }
}
