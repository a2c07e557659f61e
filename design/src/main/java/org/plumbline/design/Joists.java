package org.plumbline.design;

import java.util.ArrayList;
import java.util.List;

/** Puts an I-joist together again where an element gives its web and two flanges as three items. */
final class Joists {
  private static final double TOUCHING_M = 0.005;

  private Joists() {}

  /** One element's pieces, with each web and its flanges as one. */
  static List<Part> joined(List<Part> pieces, Timber timber, Effort effort) {
    List<Part> left = new ArrayList<>(pieces);
    for (Part web : pieces) {
      if (timber.isSheet(web) && web.sizeM(1) <= timber.widestM()) {
        effort.spend(200L * left.size());
        List<Part> flanges = left.stream().filter(piece -> isFlange(piece, web)).toList();
        if (flanges.size() == 2 && left.contains(web)) {
          left.set(left.indexOf(web), web.joinedTo(flanges));
          left.removeAll(flanges);
        }
      }
    }
    return left;
  }

  private static boolean isFlange(Part piece, Part web) {
    Span through = web.span(web.axes.get(2));
    Span around = piece.span(web.axes.get(2));
    return Part.areParallel(piece.grain(), web.grain())
        && around.holds(through.from(), -Shape.TOLERANCE_M)
        && around.holds(through.to(), -Shape.TOLERANCE_M)
        && piece.span(web.axes.get(1)).overlap(web.span(web.axes.get(1))) > -TOUCHING_M
        && piece.span(web.grain()).overlap(web.span(web.grain())) > web.sizeM(0) / 2;
  }
}
