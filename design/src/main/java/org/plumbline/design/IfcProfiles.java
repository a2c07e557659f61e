package org.plumbline.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Vector;

/** Reads the outer boundary of an IFC profile or curve. */
final class IfcProfiles {
  private static final int CIRCLE_CORNERS = 12;

  private final IfcPlacements placements;

  IfcProfiles(IfcPlacements placements) {
    this.placements = placements;
  }

  List<Vector> profile(StepEntity profile) {
    return switch (profile.type()) {
      case "IFCARBITRARYCLOSEDPROFILEDEF", "IFCARBITRARYPROFILEDEFWITHVOIDS" ->
          curve(profile.entity(2), 0);
      // Seen from any side, an I-joist fills the rectangle around it.
      case "IFCRECTANGLEPROFILEDEF", "IFCROUNDEDRECTANGLEPROFILEDEF", "IFCISHAPEPROFILEDEF" -> {
        double x = placements.length(profile, 3) / 2;
        double y = placements.length(profile, 4) / 2;
        yield placements
            .at(profile, 2)
            .points(
                List.of(
                    new Vector(-x, -y, 0),
                    new Vector(x, -y, 0),
                    new Vector(x, y, 0),
                    new Vector(-x, y, 0)));
      }
      case "IFCCIRCLEPROFILEDEF" -> {
        Vector radius = Axes.X.times(placements.length(profile, 3));
        yield placements
            .at(profile, 2)
            .points(
                IntStream.range(0, CIRCLE_CORNERS)
                    .mapToObj(i -> Transform.turnAboutZ(360.0 * i / CIRCLE_CORNERS).point(radius))
                    .toList());
      }
      default -> throw new UnreadShape(profile.type());
    };
  }

  /** The corners of a curve, each once. An arc of an indexed curve is its three points. */
  List<Vector> curve(StepEntity curve, int depth) {
    List<Vector> points =
        switch (curve.type()) {
          case "IFCPOLYLINE" -> curve.entities(0).stream().map(placements::point).toList();
          case "IFCINDEXEDPOLYCURVE" -> {
            List<Vector> listed = placements.pointList(curve.entity(0));
            yield curve.has(1)
                ? pick(curve, listed, curve.rows(1).stream().flatMap(List::stream).toList())
                : listed;
          }
          case "IFCCOMPOSITECURVE" ->
              curve.entities(0).stream()
                  .flatMap(segment -> segment(segment, depth).stream())
                  .toList();
          default -> throw new UnreadShape(curve.type());
        };
    return points.stream().distinct().toList();
  }

  private List<Vector> segment(StepEntity segment, int depth) {
    List<Vector> points =
        new ArrayList<>(curve(segment.entity(2), IfcPlacements.deeper(segment, depth)));
    if (segment.text(1).equals("F")) {
      Collections.reverse(points);
    }
    return points;
  }

  /** The items at these indices, which count from 1. */
  static <T> List<T> pick(StepEntity owner, List<T> items, List<Double> indices) {
    if (indices.stream().anyMatch(index -> index < 1 || index > items.size())) {
      throw owner.refuse("has an index past the end of its points");
    }
    return indices.stream().map(index -> items.get(index.intValue() - 1)).toList();
  }
}
