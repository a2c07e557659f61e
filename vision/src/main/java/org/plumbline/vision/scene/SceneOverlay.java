package org.plumbline.vision.scene;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.image.Sketch;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;

/** Draws the things that were found over their frame. */
public final class SceneOverlay {
  private static final int BEFORE = 0xFF4D4D;
  private static final int AFTER = 0x2EE66B;

  private static final double DEPTH_SLACK_M = 0.03;

  private SceneOverlay() {}

  /** Each thing's pixels and box, under the name that is given for its place in the list. */
  public static byte[] of(RgbdFrame frame, ObjectFinder.Found found, IntFunction<String> names) {
    Pose cameraFromCell = found.cellFromCamera().inverse();
    Function<Vector, Point> pixel = point -> project(cameraFromCell.apply(point), frame);
    List<SeenObject> objects = found.objects();
    try (Sketch sketch = Sketch.over(frame)) {
      for (int i = 0; i < objects.size(); i++) {
        sketch.tint(objects.get(i).region().pixels(), Sketch.colour(i));
      }
      for (int i = 0; i < objects.size(); i++) {
        draw(objects.get(i).detection().box(), pixel, Sketch.colour(i), sketch);
      }
      for (int i = 0; i < objects.size(); i++) {
        sketch.label(
            names.apply(i),
            pixel.apply(objects.get(i).detection().box().centerM()),
            Sketch.colour(i));
      }
      return sketch.png();
    }
  }

  /**
   * The frame with each name on its box, for a model. A name is left off where the depth shows that
   * something else is in front, or that nothing is there.
   */
  public static BufferedImage marked(RgbdFrame frame, Map<String, Box> things) {
    try (Sketch sketch = Sketch.over(frame)) {
      frame
          .cellFromCamera()
          .map(Pose::inverse)
          .ifPresent(
              cameraFromCell ->
                  things.forEach(
                      (name, box) -> {
                        Vector seen = cameraFromCell.apply(box.centerM());
                        if (shows(frame, seen, box.sizeM().length() / 2 + DEPTH_SLACK_M)) {
                          sketch.label(name, project(seen, frame), Sketch.WHITE);
                        }
                      }));
      return sketch.image();
    }
  }

  private static boolean shows(RgbdFrame frame, Vector seen, double withinM) {
    Point pixel = project(seen, frame);
    int column = (int) Math.round(pixel.x());
    int row = (int) Math.round(pixel.y());
    if (seen.z() <= 0 || !frame.intrinsics().contains(column, row)) {
      return false;
    }
    float readingM = frame.depth().at(column, row);
    return readingM == 0 || Math.abs(readingM - seen.z()) <= withinM;
  }

  /** A shape's points at a rough pose and at the refined one. */
  public static byte[] of(RgbdFrame frame, Surface shape, Pose rough, Similarity refined) {
    try (Sketch sketch = Sketch.over(frame)) {
      ShapeFit.placed(shape, new Similarity(rough, 1), 25)
          .forEach(point -> sketch.dot(project(point, frame), BEFORE));
      ShapeFit.placed(shape, refined, 25)
          .forEach(point -> sketch.dot(project(point, frame), AFTER));
      sketch.caption("given pose", BEFORE);
      sketch.caption("refined pose", AFTER);
      return sketch.png();
    }
  }

  private static void draw(Box box, Function<Vector, Point> pixel, int colour, Sketch sketch) {
    List<Point> corners = box.footprint().corners();
    for (int i = 0; i < corners.size(); i++) {
      Point a = corners.get(i);
      Point b = corners.get((i + 1) % corners.size());
      sketch.outline(
          Stream.of(
                  new Vector(a.x(), a.y(), box.bottom()),
                  new Vector(b.x(), b.y(), box.bottom()),
                  new Vector(b.x(), b.y(), box.top()),
                  new Vector(a.x(), a.y(), box.top()))
              .map(pixel)
              .toList(),
          colour,
          1);
    }
  }

  private static Point project(Vector seen, RgbdFrame frame) {
    Vector inFront = new Vector(seen.x(), seen.y(), Math.max(seen.z(), 0.01));
    return new Point(frame.intrinsics().columnOf(inFront), frame.intrinsics().rowOf(inFront));
  }
}
