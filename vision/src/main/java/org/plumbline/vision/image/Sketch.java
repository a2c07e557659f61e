package org.plumbline.vision.image;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.opencv.core.Core;
import org.opencv.core.Mat;
import org.opencv.core.MatOfPoint;
import org.opencv.core.Rect;
import org.opencv.core.Scalar;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.RgbdFrame;

/** A picture to draw on, in pixels. Colours are written 0xRRGGBB. It needs no display or font. */
public final class Sketch implements AutoCloseable {
  public static final int WHITE = 0xFFFFFF;
  private static final int BACKDROP = 0x181818;
  private static final int FONT = Imgproc.FONT_HERSHEY_SIMPLEX;
  private static final double FONT_SCALE = 0.4;
  private static final int LINE_HEIGHT = 14;
  private static final int FOOT_LINE_HEIGHT = 20;
  private static final int[] PALETTE = {
    0x56B4E9, 0xE69F00, 0x2ED8A3, 0xF0E442, 0xFF7BC0, 0xA78BFA, 0xFF6B4A, 0x9BE564
  };

  private record Label(String text, Rect box, int colour) {}

  private final Images images = new Images();
  private final Mat picture;
  private final List<Label> labels = new ArrayList<>();
  private final List<Map.Entry<String, Integer>> foot = new ArrayList<>();

  public Sketch(byte[] rgb, int width, int height) {
    picture = images.of(rgb, width, height);
  }

  public static Sketch over(RgbdFrame frame) {
    return new Sketch(frame.rgb(), frame.intrinsics().width(), frame.intrinsics().height());
  }

  public static Sketch blank(int width, int height) {
    byte[] dark = new byte[3 * width * height];
    Arrays.fill(dark, (byte) (BACKDROP & 0xFF));
    return new Sketch(dark, width, height);
  }

  /** Colours that are easy to tell apart, in a cycle. */
  public static int colour(int index) {
    return PALETTE[index % PALETTE.length];
  }

  public void outline(List<Point> corners, int colour, int thickness) {
    Imgproc.polylines(picture, polygon(corners), true, scalar(colour), thickness, Imgproc.LINE_AA);
  }

  public void fill(List<Point> corners, int colour) {
    Imgproc.fillPoly(picture, polygon(corners), scalar(colour));
  }

  public void dot(Point at, int colour) {
    Imgproc.circle(picture, pixel(at), 1, scalar(colour), Imgproc.FILLED);
  }

  /** Mixes the colour into these pixels, each given as row times width plus column. */
  public void tint(int[] pixels, int colour) {
    byte[] rgb = Images.bytes(picture);
    for (int pixel : pixels) {
      for (int channel = 0; channel < 3; channel++) {
        int own = rgb[3 * pixel + channel] & 0xFF;
        rgb[3 * pixel + channel] = (byte) ((own + (colour >> (16 - 8 * channel) & 0xFF)) / 2);
      }
    }
    picture.put(0, 0, rgb);
  }

  /**
   * Marks a point, and writes above or below it, as far off as it takes to miss the earlier labels.
   */
  public void label(String text, Point at, int colour) {
    int width = Math.min(picture.cols(), width(text) + 4);
    int left = (int) Math.max(0, Math.min(picture.cols() - width, at.x() - width / 2.0));
    Rect box = new Rect(left, 0, width, Math.min(picture.rows(), LINE_HEIGHT));
    for (int attempt = 0; attempt < 12; attempt++) {
      int lines = (attempt / 2 + 1) * (attempt % 2 == 0 ? -1 : 1);
      double top = at.y() + (lines - 0.5) * (LINE_HEIGHT + 1);
      box.y = (int) Math.max(0, Math.min(picture.rows() - LINE_HEIGHT, top));
      if (labels.stream().noneMatch(other -> overlap(box, other.box()))) {
        break;
      }
    }
    labels.add(new Label(text, box, colour));
    Imgproc.line(
        picture,
        pixel(at),
        pixel(new Point(left + width / 2.0 + 8, box.y + LINE_HEIGHT / 2.0)),
        scalar(colour));
    Imgproc.circle(picture, pixel(at), 4, scalar(BACKDROP), Imgproc.FILLED);
    Imgproc.circle(picture, pixel(at), 3, scalar(colour), Imgproc.FILLED);
  }

  /** Writes in the middle of a line at the top, about this column. */
  public void heading(String text, double column) {
    write(picture, text, (int) column - width(text) / 2, LINE_HEIGHT, WHITE);
  }

  /** Adds words to a strip under the picture, which serves as its key. */
  public void caption(String text, int colour) {
    foot.add(Map.entry(text, colour));
  }

  public byte[] png() {
    return images.png(finished());
  }

  /** The same picture, for a model. */
  public BufferedImage image() {
    Mat whole = finished();
    BufferedImage image =
        new BufferedImage(whole.cols(), whole.rows(), BufferedImage.TYPE_3BYTE_BGR);
    image.getRaster().setDataElements(0, 0, whole.cols(), whole.rows(), Images.bytes(whole));
    return image;
  }

  private Mat finished() {
    for (Label label : labels) {
      Mat behind = images.keep(picture.submat(label.box()));
      behind.convertTo(behind, -1, 0.3);
      write(
          picture,
          label.text(),
          label.box().x + 2,
          label.box().y + LINE_HEIGHT - 4,
          label.colour());
    }
    if (foot.isEmpty()) {
      return picture;
    }
    List<Mat> strips = new ArrayList<>(List.of(picture));
    int left = picture.cols();
    for (Map.Entry<String, Integer> words : foot) {
      if (left + width(words.getKey()) > picture.cols()) {
        strips.add(
            images.keep(
                new Mat(FOOT_LINE_HEIGHT, picture.cols(), picture.type(), scalar(BACKDROP))));
        left = 6;
      }
      write(strips.get(strips.size() - 1), words.getKey(), left, LINE_HEIGHT, words.getValue());
      left += width(words.getKey()) + 20;
    }
    Mat whole = images.blank();
    Core.vconcat(strips, whole);
    return whole;
  }

  @Override
  public void close() {
    images.close();
  }

  private static void write(Mat on, String text, int x, int y, int colour) {
    Imgproc.putText(
        on,
        plain(text),
        pixel(new Point(x, y)),
        FONT,
        FONT_SCALE,
        scalar(colour),
        1,
        Imgproc.LINE_AA);
  }

  private static int width(String text) {
    Size size = Imgproc.getTextSize(plain(text), FONT, FONT_SCALE, 1, new int[1]);
    return (int) size.width;
  }

  /** OpenCV's font has only ASCII. */
  private static String plain(String text) {
    return java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~]", "?");
  }

  private static boolean overlap(Rect a, Rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < LINE_HEIGHT;
  }

  private List<MatOfPoint> polygon(List<Point> corners) {
    return List.of(
        images.keep(
            new MatOfPoint(
                corners.stream().map(Sketch::pixel).toArray(org.opencv.core.Point[]::new))));
  }

  private static org.opencv.core.Point pixel(Point point) {
    return new org.opencv.core.Point(clamped(point.x()), clamped(point.y()));
  }

  private static double clamped(double coordinate) {
    return Math.rint(Math.max(-30_000, Math.min(30_000, coordinate)));
  }

  private static Scalar scalar(int colour) {
    return new Scalar(colour >> 16 & 0xFF, colour >> 8 & 0xFF, colour & 0xFF);
  }
}
