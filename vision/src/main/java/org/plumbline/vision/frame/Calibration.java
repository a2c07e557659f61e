package org.plumbline.vision.frame;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.opencv.calib3d.Calib3d;
import org.opencv.core.CvException;
import org.opencv.core.Mat;
import org.opencv.core.MatOfDouble;
import org.opencv.core.MatOfPoint2f;
import org.opencv.core.MatOfPoint3f;
import org.opencv.core.Point3;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.image.Images;

/**
 * Where a camera stands, from points whose places on the wall and in the image are both known. It
 * is OpenCV's SQPnP (Terzakis and Lourakis, 2020), polished by Levenberg-Marquardt.
 *
 * @param misses for each point, how far from its mark the result puts it
 */
public record Calibration(Pose wallFromCamera, List<Miss> misses) {
  /** In the image, and on the wall across the line of sight. */
  public record Miss(double pixels, double metres) {}

  private static final int FEWEST_POINTS = 4;
  private static final int MOST_POINTS = 1000;

  /**
   * The marks are a list of {@code {pixel: [column, row], wall_m: [x, y, z]}}; z may be left out.
   */
  public static Calibration of(CameraFile camera, Blob marks) {
    Document file = Document.parse(marks);
    List<Document> items = (file.node().isObject() ? file.get("points") : file).items();
    if (items.size() < FEWEST_POINTS || items.size() > MOST_POINTS) {
      throw marks.refuse(
          "there are " + items.size() + " points. Mark from 4 to 1,000, spread over the table.");
    }
    List<Vector> places = items.stream().map(item -> place(item.get("wall_m"))).toList();
    requireSpread(places, marks);
    try (Images images = new Images()) {
      MatOfPoint2f raw =
          images.keep(
              new MatOfPoint2f(
                  items.stream()
                      .map(item -> new org.opencv.core.Point(item.get("pixel").numbers(2)))
                      .toArray(org.opencv.core.Point[]::new)));
      MatOfPoint2f pixels = camera.lens().straighten(raw, images);
      Pose cameraFromWall =
          solve(places, pixels, camera.lens(), images).orElseThrow(() -> noPose(marks));
      if (cameraFromWall.inverse().positionM().z() <= 0) {
        throw marks.refuse(
            "these points put the camera under the table, so they are mirrored. Seen from the"
                + " camera, the wall's y is a quarter turn anticlockwise from its x.");
      }
      float[] marked = Images.floats(pixels);
      return new Calibration(
          cameraFromWall.inverse(),
          IntStream.range(0, places.size())
              .mapToObj(
                  i ->
                      miss(
                          cameraFromWall.apply(places.get(i)),
                          new Point(marked[2 * i], marked[2 * i + 1]),
                          camera.lens()))
              .toList());
    }
  }

  /** The root of the mean square of one measure of the misses. */
  public double rms(ToDoubleFunction<Miss> measure) {
    return Math.sqrt(
        misses.stream().mapToDouble(measure).map(miss -> miss * miss).average().orElse(0));
  }

  private static Vector place(Document value) {
    double[] at = value.numbers();
    if (at.length < 2
        || at.length > 3
        || Arrays.stream(at).anyMatch(each -> Math.abs(each) > 100)) {
      throw value.refuse("must be [x, y] or [x, y, z], in metres");
    }
    return new Vector(at[0], at[1], at.length == 3 ? at[2] : 0);
  }

  private static void requireSpread(List<Vector> places, Blob marks) {
    Vector first = places.get(0);
    Vector line =
        places.stream()
            .max(Comparator.comparingDouble(first::distanceTo))
            .orElseThrow()
            .minus(first);
    double widest =
        places.stream().mapToDouble(each -> each.minus(first).cross(line).length()).max().orElse(0);
    if (places.stream().distinct().count() < FEWEST_POINTS || widest <= 0.02 * line.dot(line)) {
      throw marks.refuse(
          "the points repeat or lie on one line, which leaves the camera free to turn. Mark four"
              + " that are far apart, such as the corners of the table.");
    }
  }

  private static Optional<Pose> solve(
      List<Vector> places, MatOfPoint2f pixels, Lens lens, Images images) {
    MatOfPoint3f points =
        images.keep(
            new MatOfPoint3f(
                places.stream()
                    .map(at -> new Point3(at.x(), at.y(), at.z()))
                    .toArray(Point3[]::new)));
    Mat turn = images.blank();
    Mat shift = images.blank();
    MatOfDouble straight = images.keep(new MatOfDouble());
    Mat camera = lens.matrix(images);
    try {
      if (!Calib3d.solvePnP(
          points, pixels, camera, straight, turn, shift, false, Calib3d.SOLVEPNP_SQPNP)) {
        return Optional.empty();
      }
      Calib3d.solvePnPRefineLM(points, pixels, camera, straight, turn, shift);
    } catch (CvException degenerate) {
      return Optional.empty();
    }
    Vector axis = vector(turn);
    Pose turned = axis.length() > 0 ? Pose.about(axis, axis.length()) : Pose.IDENTITY;
    return Optional.of(turned.movedTo(vector(shift)));
  }

  private static Vector vector(Mat column) {
    return new Vector(column.get(0, 0)[0], column.get(1, 0)[0], column.get(2, 0)[0]);
  }

  private static Miss miss(Vector seen, Point marked, Lens lens) {
    double pixels =
        marked.distanceTo(
            new Point(
                lens.fx() * seen.x() / seen.z() + lens.cx(),
                lens.fy() * seen.y() / seen.z() + lens.cy()));
    return new Miss(pixels, pixels * Math.abs(seen.z()) / lens.fx());
  }

  private static BadInput noPose(Blob marks) {
    return marks.refuse(
        "no camera pose fits these points. Check that each pixel is its own point's.");
  }
}
