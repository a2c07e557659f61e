package org.plumbline.vision.image;

import java.util.ArrayList;
import java.util.List;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.MatOfByte;
import org.opencv.imgcodecs.Imgcodecs;
import org.opencv.imgproc.Imgproc;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Intrinsics;

/**
 * OpenCV's matrices for one piece of work. They are outside the heap, where the collector does not
 * feel their weight, so all are freed when the work ends.
 */
public final class Images implements AutoCloseable {
  private static boolean loaded;
  private final List<Mat> held = new ArrayList<>();

  /** The first one loads the native library. */
  public Images() {
    load();
  }

  private static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      nu.pattern.OpenCV.loadLocally();
    } catch (LinkageError | UnsupportedOperationException e) {
      throw new BadInput(
          "Images need OpenCV, which did not load on this platform ("
              + e
              + "). If the temporary folder is full or forbids programs, name another with"
              + " PLUMBLINE_JAVA_OPTS=-Djava.io.tmpdir=DIR.",
          e);
    }
    // Its pool would gain little on images this small, and take the control thread's core.
    org.opencv.core.Core.setNumThreads(1);
    loaded = true;
  }

  public <T extends Mat> T keep(T matrix) {
    held.add(matrix);
    return matrix;
  }

  public Mat blank() {
    return keep(new Mat());
  }

  public Mat of(byte[] pixels, int width, int height) {
    Mat image = keep(new Mat(height, width, CvType.CV_8UC(pixels.length / (width * height))));
    image.put(0, 0, pixels);
    return image;
  }

  public Mat of(float[] values, int width, int height) {
    Mat image = keep(new Mat(height, width, CvType.CV_32FC(values.length / (width * height))));
    image.put(0, 0, values);
    return image;
  }

  public Mat matrix(int rows, double... values) {
    Mat matrix = keep(new Mat(rows, values.length / rows, CvType.CV_64F));
    matrix.put(0, 0, values);
    return matrix;
  }

  public Mat cameraMatrix(Intrinsics camera) {
    return matrix(3, camera.fx(), 0, camera.cx(), 0, camera.fy(), camera.cy(), 0, 0, 1);
  }

  public static byte[] bytes(Mat image) {
    byte[] pixels = new byte[(int) image.total() * image.channels()];
    image.get(0, 0, pixels);
    return pixels;
  }

  public static float[] floats(Mat image) {
    float[] values = new float[(int) image.total() * image.channels()];
    image.get(0, 0, values);
    return values;
  }

  /** A PNG file of an RGB image, or of a grey one. */
  public byte[] png(Mat image) {
    Mat stored = image;
    if (image.channels() == 3) {
      stored = blank();
      Imgproc.cvtColor(image, stored, Imgproc.COLOR_RGB2BGR);
    }
    MatOfByte file = keep(new MatOfByte());
    Imgcodecs.imencode(".png", stored, file);
    return file.toArray();
  }

  @Override
  public void close() {
    held.forEach(Mat::release);
  }
}
