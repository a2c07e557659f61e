package org.plumbline.vision.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.opencv.calib3d.Calib3d;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.MatOfPoint2f;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.vision.image.Images;

/**
 * One sensor's optics, as its camera file states them.
 *
 * @param width the image's width in pixels, or 0 where the file does not say
 * @param distortion OpenCV's coefficients, or none for a rectified image
 */
record Lens(
    int width,
    int height,
    double fx,
    double fy,
    double cx,
    double cy,
    List<Double> distortion,
    boolean fisheye) {
  private static final List<String> MODELS =
      List.of("plumb_bob", "rational_polynomial", "equidistant");

  /** From Plumbline's keys, a ROS {@code CameraInfo} message or calibration file, or BOP's. */
  static Lens read(Document camera) {
    boolean rectified = camera.get("rectified").map(flag -> flag.node().asBoolean()).orElse(false);
    double[] focus = focus(camera, rectified);
    if (!(focus[0] >= 1 && focus[1] >= 1)) {
      throw camera.refuse("has no focal length in pixels. Calibrate the camera's lens first");
    }
    // ROS states the whole sensor, and then which part of it the image holds, and how coarsely.
    Document region = camera.get("roi");
    double binX = Math.max(1, size(camera.get("binning_x")));
    double binY = Math.max(1, size(camera.get("binning_y")));
    Document sized = size(region.get("width")) > 0 ? region : camera;
    String model = model(camera.get("distortion_model", "camera_model"));
    return new Lens(
        (int) (size(sized.get("width", "image_width")) / binX),
        (int) (size(sized.get("height", "image_height")) / binY),
        focus[0] / binX,
        focus[1] / binY,
        (focus[2] - size(region.get("x_offset"))) / binX,
        (focus[3] - size(region.get("y_offset"))) / binY,
        rectified ? List.of() : distortion(camera, model),
        model.equals("equidistant"));
  }

  private static double[] focus(Document camera, boolean rectified) {
    Document projection = camera.get("P", "projection_matrix");
    Document matrix = camera.get("K", "camera_matrix", "cam_K");
    if (rectified && projection.isGiven()) {
      double[] p = projection.numbers(12);
      return new double[] {p[0], p[5], p[2], p[6]};
    }
    if (matrix.isGiven() && !camera.get("fx").isGiven()) {
      double[] k = matrix.numbers(9);
      return new double[] {k[0], k[4], k[2], k[5]};
    }
    return Stream.of("fx", "fy", "cx", "cy").mapToDouble(key -> camera.get(key).number()).toArray();
  }

  private static double size(Document value) {
    return value.map(given -> given.between(0, 65_535)).orElse(0.0);
  }

  private static String model(Document value) {
    String model = value.map(Document::text).orElse("").toLowerCase(Locale.ROOT);
    if (!model.isEmpty() && !MODELS.contains(model)) {
      throw value.refuse("must be one of " + String.join(", ", MODELS));
    }
    return model;
  }

  private static List<Double> distortion(Document camera, String model) {
    Document given = camera.get("distortion", "D", "distortion_coefficients");
    double[] terms = given.map(Document::numbers).orElse(new double[0]);
    boolean fisheye = model.equals("equidistant");
    if (!fisheye && Arrays.stream(terms).allMatch(term -> term == 0)) {
      return List.of();
    }
    if (!(fisheye ? List.of(4) : List.of(4, 5, 8, 12, 14)).contains(terms.length)) {
      throw given.refuse(
          "must have 5 numbers for plumb_bob, 8 for rational_polynomial, or 4 for equidistant");
    }
    return Arrays.stream(terms).boxed().toList();
  }

  /** The pinhole camera that is left once the distortion is taken out of this image. */
  Intrinsics pinhole(Mat image, Blob file, String cameraFile) {
    boolean fits =
        width == 0
            ? Math.abs(cx / image.cols() - 0.5) < 0.24 && Math.abs(cy / image.rows() - 0.5) < 0.24
            : width == image.cols() && height == image.rows();
    if (!fits) {
      throw file.refuse(
          "the image is "
              + image.cols()
              + "×"
              + image.rows()
              + ", but "
              + cameraFile
              + (width == 0
                  ? " puts its centre at " + Math.round(cx) + ", " + Math.round(cy)
                  : " is for " + width + "×" + height)
              + ". Use the camera file for this resolution"
              + (width == 0 ? ", or state 'width' and 'height' if the image is a crop." : "."));
    }
    return new Intrinsics(image.cols(), image.rows(), fx, fy, cx, cy);
  }

  /** Depths and masks take the nearest pixel: a blend of two would be a place where nothing is. */
  Mat straighten(Mat image, boolean blend, Images images) {
    if (distortion.isEmpty()) {
      return image;
    }
    Mat columns = images.blank();
    Mat rows = images.blank();
    Mat camera = matrix(images);
    Size size = image.size();
    Mat noTurn = images.keep(Mat.eye(3, 3, CvType.CV_64F));
    if (fisheye) {
      Calib3d.fisheye_initUndistortRectifyMap(
          camera, terms(images), noTurn, camera, size, CvType.CV_32FC1, columns, rows);
    } else {
      Calib3d.initUndistortRectifyMap(
          camera, terms(images), noTurn, camera, size, CvType.CV_32FC1, columns, rows);
    }
    Mat straight = images.blank();
    Imgproc.remap(
        image, straight, columns, rows, blend ? Imgproc.INTER_LINEAR : Imgproc.INTER_NEAREST);
    return straight;
  }

  /** Where pixels of the raw image are in the straightened one. */
  MatOfPoint2f straighten(MatOfPoint2f pixels, Images images) {
    if (distortion.isEmpty()) {
      return pixels;
    }
    MatOfPoint2f straight = images.keep(new MatOfPoint2f());
    Mat camera = matrix(images);
    if (fisheye) {
      Calib3d.fisheye_undistortPoints(
          pixels, straight, camera, terms(images), images.blank(), camera);
    } else {
      Calib3d.undistortPoints(pixels, straight, camera, terms(images), images.blank(), camera);
    }
    return straight;
  }

  Mat matrix(Images images) {
    return images.matrix(3, fx, 0, cx, 0, fy, cy, 0, 0, 1);
  }

  private Mat terms(Images images) {
    return images.matrix(1, distortion.stream().mapToDouble(term -> term).toArray());
  }
}
