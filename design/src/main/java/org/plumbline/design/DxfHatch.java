package org.plumbline.design;

import java.util.ArrayList;
import java.util.List;
import org.plumbline.ontology.geometry.Vector;

/** Reads the boundaries of a HATCH. */
final class DxfHatch {
  private static final int POLYLINE_PATH = 2;
  private static final int TEXT_BOX_PATH = 8;
  private static final int LINE_EDGE = 1;

  private DxfHatch() {}

  /** Each boundary's corners, in the hatch's own axes. One with arc or spline edges is empty. */
  static List<List<Vector>> boundaries(DxfRecord hatch) {
    List<List<Vector>> boundaries = new ArrayList<>();
    double elevation = hatch.number(30, 0);
    // The hatch style follows the last path, and seed points reuse the vertices' codes after it.
    int start = hatch.find(92, hatch.find(91, 0));
    int end = hatch.find(75, start);
    while (start < end) {
      int next = Math.min(end, hatch.find(92, start + 1));
      int flags = (int) hatch.numberAt(start);
      if ((flags & TEXT_BOX_PATH) == 0) {
        boundaries.add(
            (flags & POLYLINE_PATH) != 0
                ? DxfPath.of(hatch, start, next, elevation).points(true)
                : cornersOfEdges(hatch, start, next, elevation));
      }
      start = next;
    }
    return boundaries;
  }

  private static List<Vector> cornersOfEdges(DxfRecord hatch, int from, int to, double elevation) {
    List<Vector> corners = new ArrayList<>();
    Vector reached = Vector.ZERO;
    for (int i = from; i < to; i++) {
      if (hatch.codeAt(i) == 72) {
        if (hatch.numberAt(i) != LINE_EDGE || hatch.codeAt(i + 4) != 21) {
          return List.of();
        }
        Vector start = new Vector(hatch.numberAt(i + 1), hatch.numberAt(i + 2), elevation);
        Vector end = new Vector(hatch.numberAt(i + 3), hatch.numberAt(i + 4), elevation);
        boolean reversed =
            !corners.isEmpty() && end.minus(reached).length() < start.minus(reached).length();
        corners.add(reversed ? end : start);
        reached = reversed ? start : end;
      }
    }
    return corners;
  }
}
