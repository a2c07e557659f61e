package org.plumbline.vision.wall;

import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.vision.image.Sketch;

/** The three pictures that the Match and Filter agents are shown, as PNG files. */
final class AgentPictures {
  private static final int LONGEST_PX = 1200;
  private static final double BORDER_M = 0.25;
  private static final int ASKED = 0xF0C020;
  private static final int SETTLED = 0x808080;

  private final Wall wall;
  private final double pixelsPerM;
  private final Point sizeM;

  AgentPictures(Wall wall) {
    this.wall = wall;
    sizeM = new Point(wall.sizeM().x() + 2 * BORDER_M, wall.sizeM().y() + 2 * BORDER_M);
    pixelsPerM = LONGEST_PX / Math.max(sizeM.x(), sizeM.y());
  }

  static String idOf(int rectangle) {
    return "P" + rectangle;
  }

  /** The members under their numbers, with those in question filled. */
  byte[] design(Collection<String> asked) {
    try (Sketch sketch = sheet()) {
      for (Member member : wall.members()) {
        if (asked.contains(member.id())) {
          sketch.fill(pixels(member.outlineM()), ASKED);
        }
        sketch.outline(pixels(member.outlineM()), SETTLED, 1);
      }
      wall.members()
          .forEach(
              member ->
                  sketch.label(
                      String.valueOf(member.number()), pixel(member.centerM()), Sketch.WHITE));
      return sketch.png();
    }
  }

  /** The rectangles, at the design's scale and place. */
  byte[] rectangles(List<Rectangle> rectangles) {
    try (Sketch sketch = sheet()) {
      return labelled(sketch, rectangles, this::pixel);
    }
  }

  /** The colour image, with the rectangles where they were found. */
  byte[] photograph(RgbdFrame frame, Pose wallFromCamera, List<Rectangle> rectangles) {
    WallOverlay overlay = new WallOverlay(frame, wallFromCamera);
    double topM = Place.usualTopM(Place.allOf(wall));
    try (Sketch sketch = Sketch.over(frame)) {
      return labelled(sketch, rectangles, point -> overlay.project(point, topM));
    }
  }

  private static byte[] labelled(
      Sketch sketch, List<Rectangle> rectangles, UnaryOperator<Point> pixel) {
    for (int i = 0; i < rectangles.size(); i++) {
      sketch.outline(
          rectangles.get(i).outline().corners().stream().map(pixel).toList(), Sketch.colour(i), 1);
    }
    for (int i = 0; i < rectangles.size(); i++) {
      sketch.label(idOf(i), pixel.apply(rectangles.get(i).middle()), Sketch.colour(i));
    }
    return sketch.png();
  }

  private Sketch sheet() {
    return Sketch.blank((int) (sizeM.x() * pixelsPerM), (int) (sizeM.y() * pixelsPerM));
  }

  private List<Point> pixels(Outline outline) {
    return outline.corners().stream().map(this::pixel).toList();
  }

  private Point pixel(Point point) {
    return new Point(
        (point.x() + BORDER_M) * pixelsPerM, (sizeM.y() - BORDER_M - point.y()) * pixelsPerM);
  }
}
