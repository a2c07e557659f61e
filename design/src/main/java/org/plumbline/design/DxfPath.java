package org.plumbline.design;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** Collects a polyline's vertices, with its arcs as short chords. */
final class DxfPath {
  private static final double CHORD_RADIANS = Math.toRadians(15);
  private static final double LEAST_BULGE = 1e-6;

  private final List<Vector> points = new ArrayList<>();
  private double bulge;

  /** The vertices in a run of tags, as LWPOLYLINE and HATCH write them. */
  static DxfPath of(DxfRecord entity, int from, int to, double elevation) {
    DxfPath path = new DxfPath();
    for (int i = from; i < to; i++) {
      if (entity.codeAt(i) == 10) {
        if (entity.codeAt(i + 1) != 20) {
          throw entity.refuse(
              "a vertex of this " + entity.type() + " has no y. Export the drawing again.");
        }
        path.lineTo(new Vector(entity.numberAt(i), entity.numberAt(i + 1), elevation));
      } else if (entity.codeAt(i) == 42) {
        path.bulge(entity.numberAt(i));
      }
    }
    return path;
  }

  /** Bends the next segment. A bulge is the tangent of a quarter of the arc's angle. */
  void bulge(double bulge) {
    this.bulge = bulge;
  }

  void lineTo(Vector end) {
    bendTowards(end);
    points.add(end);
  }

  List<Vector> points(boolean closed) {
    if (closed && !points.isEmpty()) {
      bendTowards(points.get(0));
    }
    return points;
  }

  private void bendTowards(Vector end) {
    if (Math.abs(bulge) > LEAST_BULGE && !points.isEmpty()) {
      Vector start = points.get(points.size() - 1);
      Vector chord = end.minus(start);
      Vector center =
          start
              .plus(chord.times(0.5))
              .plus(Axes.Z.cross(chord).times((1 - bulge * bulge) / (4 * bulge)));
      double angle = 4 * Math.atan(bulge);
      int chords = (int) Math.ceil(Math.abs(angle) / CHORD_RADIANS);
      for (int i = 1; i < chords; i++) {
        points.add(
            center.plus(
                Transform.turnAboutZ(Math.toDegrees(angle) * i / chords)
                    .point(start.minus(center))));
      }
    }
    bulge = 0;
  }
}
