package org.plumbline.cell.internal.cli.arms;

import static java.util.stream.Collectors.joining;
import static org.plumbline.cell.internal.text.Wording.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ArmShape;
import org.plumbline.robot.motion.DistanceField;
import org.plumbline.robot.motion.Trajectory;
import org.plumbline.robot.motion.VoxelGrid;

/**
 * A motion from above and from the side, as SVG. Each view shows the slice of the map that passes
 * through the goal, the arm at both ends, and the way of its tip.
 */
record PathPicture(
    ArmShape arm,
    List<double[]> path,
    Vector goal,
    Collection<RoundedBox> objects,
    @Nullable DistanceField map) {
  private static final double WIDTH_PX = 520;
  private static final double PADDING_M = 0.15;

  /** A way of looking: x always runs to the right. */
  private record View(String title, ToDoubleFunction<Vector> up, boolean fromAbove) {
    Point of(Vector point) {
      return new Point(point.x(), -up.applyAsDouble(point));
    }
  }

  String svg() {
    List<View> views =
        List.of(
            new View("From above (x, y)", Vector::y, true),
            new View("From the side (x, z)", Vector::z, false));
    List<Vector> shown = new ArrayList<>(List.of(goal));
    shown.addAll(way());
    Stream.of(path.get(0), path.get(path.size() - 1))
        .flatMap(joints -> arm.at(joints).stream())
        .forEach(body -> shown.addAll(corners(body)));
    if (map != null) {
      VoxelGrid grid = map.grid();
      shown.addAll(
          List.of(grid.minM(), grid.centerOf(grid.countX(), grid.countY(), grid.countZ())));
    }
    List<Outline> extents =
        views.stream().map(view -> new Outline(shown.stream().map(view::of).toList())).toList();
    double sideM = 0;
    for (Outline it : extents) {
      double widestM = Math.max(it.max().x() - it.min().x(), it.max().y() - it.min().y());
      sideM = Math.max(sideM, 2 * PADDING_M + widestM);
    }
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%.0f' font-family='sans-serif' font-size='13'>%n"
                    + "<rect width='100%%' height='100%%' fill='white'/>%n",
                2 * WIDTH_PX, WIDTH_PX + 50));
    for (int i = 0; i < views.size(); i++) {
      Point center =
          new Point(
              (extents.get(i).min().x() + extents.get(i).max().x()) / 2,
              (extents.get(i).min().y() + extents.get(i).max().y()) / 2);
      svg.append(
          format(
              "<text x='%.0f' y='18'>%s, %.1f m across</text>%n",
              i * WIDTH_PX + 10, views.get(i).title(), sideM));
      svg.append(
          format(
              "<svg x='%.0f' y='24' width='%.0f' height='%.0f' viewBox='%.3f %.3f %.3f %.3f' stroke-linejoin='round'>%n",
              i * WIDTH_PX,
              WIDTH_PX,
              WIDTH_PX,
              center.x() - sideM / 2,
              center.y() - sideM / 2,
              sideM,
              sideM));
      draw(views.get(i), sideM / WIDTH_PX, svg);
      svg.append("</svg>\n");
    }
    return svg
        + format(
            "<text x='10' y='%.0f'>Dark: occupied, in the slice through the goal. Tan: objects. "
                + "Grey: the start. Blue: the end. Red: the tip's way and its goal.</text>%n</svg>%n",
            WIDTH_PX + 42);
  }

  private void draw(View view, double pixelM, StringBuilder svg) {
    if (map != null) {
      svg.append("<path fill='#444' shape-rendering='crispEdges' d='")
          .append(slice(map, view))
          .append("'/>\n");
    }
    shapes(objects, view, "#c9a66b", svg);
    shapes(arm.at(path.get(0)), view, "#999", svg);
    if (path.size() > 1) {
      shapes(arm.at(path.get(path.size() - 1)), view, "#2a7fd4", svg);
    }
    svg.append(
        format(
            "<polyline fill='none' stroke='#d22' stroke-width='%.4f' points='%s'/>%n",
            2 * pixelM, points(way(), view)));
    svg.append(
        format(
            "<circle fill='#d22' cx='%.3f' cy='%.3f' r='%.4f'/>%n",
            view.of(goal).x(), view.of(goal).y(), 4 * pixelM));
  }

  private List<Vector> way() {
    double[] even = new double[path.get(0).length];
    Arrays.fill(even, 1);
    Trajectory dense = Trajectory.timed(path, even);
    return IntStream.range(0, dense.size())
        .mapToObj(i -> arm.chain().tipAt(dense.joints(i)).positionM())
        .toList();
  }

  /** One bar for each run of occupied voxels along x. */
  private String slice(DistanceField field, View view) {
    VoxelGrid grid = field.grid();
    Vector inVoxels = goal.minus(grid.minM()).times(1 / grid.voxelM());
    double wanted = view.fromAbove() ? inVoxels.z() : inVoxels.y();
    int levels = view.fromAbove() ? grid.countZ() : grid.countY();
    int level = (int) Math.max(0, Math.min(levels - 1, wanted));
    StringBuilder bars = new StringBuilder();
    for (int row = 0; row < (view.fromAbove() ? grid.countY() : grid.countZ()); row++) {
      int y = view.fromAbove() ? row : level;
      int z = view.fromAbove() ? level : row;
      int run = 0;
      for (int x = 0; x <= grid.countX(); x++) {
        if (x < grid.countX() && field.distanceM(grid.index(x, y, z)) == 0) {
          run++;
        } else if (run > 0) {
          Point first = view.of(grid.centerOf(x - run, y, z));
          double side = grid.voxelM();
          bars.append(
              format(
                  "M%.3f %.3fh%.3fv%.3fh%.3fz",
                  first.x() - side / 2, first.y() - side / 2, run * side, side, -run * side));
          run = 0;
        }
      }
    }
    return bars.toString();
  }

  /** A box is its six faces, and a thick round stroke makes it a rounded one. */
  private static void shapes(
      Collection<RoundedBox> shapes, View view, String colour, StringBuilder svg) {
    svg.append(
        format("<g opacity='0.6' fill='%s' stroke='%s' stroke-linecap='round'>%n", colour, colour));
    for (RoundedBox shape : shapes) {
      List<Vector> corners = corners(shape);
      for (String face :
          shape.halfM().x() + shape.halfM().y() == 0
              ? List.of("01")
              : List.of("0132", "4576", "0154", "2376", "0264", "1375")) {
        List<Vector> ring = face.chars().mapToObj(digit -> corners.get(digit - '0')).toList();
        svg.append(
            format(
                "<polyline stroke-width='%.4f' points='%s'/>%n",
                2 * shape.radiusM(), points(ring, view)));
      }
    }
    svg.append("</g>\n");
  }

  private static List<Vector> corners(RoundedBox shape) {
    Vector half = shape.halfM();
    return IntStream.range(0, 8)
        .mapToObj(
            i ->
                shape
                    .pose()
                    .apply(
                        new Vector(
                            (i & 4) == 0 ? -half.x() : half.x(),
                            (i & 2) == 0 ? -half.y() : half.y(),
                            (i & 1) == 0 ? -half.z() : half.z())))
        .toList();
  }

  private static String points(List<Vector> points, View view) {
    return points.stream()
        .map(view::of)
        .map(point -> format("%.3f,%.3f", point.x(), point.y()))
        .collect(joining(" "));
  }
}
