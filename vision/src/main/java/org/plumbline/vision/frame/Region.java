package org.plumbline.vision.frame;

import java.util.Arrays;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;

/** The pixels that show one thing, each as row times width plus column. */
public final class Region {
  private final String label;
  private final double confidence;
  private final int[] pixels;
  private final boolean isBox;

  public Region(String label, double confidence, int[] pixels) {
    this(label, confidence, pixels, false);
  }

  private Region(String label, double confidence, int[] pixels, boolean isBox) {
    this.label = label;
    this.confidence = confidence;
    this.pixels = pixels;
    this.isBox = isBox;
  }

  /** A box between two corners, as far as it lies in the image. */
  public static Region box(
      String label, double confidence, Point from, Point to, Intrinsics image) {
    int left = (int) Math.max(0, Math.round(Math.min(from.x(), to.x())));
    int top = (int) Math.max(0, Math.round(Math.min(from.y(), to.y())));
    int right = (int) Math.min(image.width(), Math.round(Math.max(from.x(), to.x())));
    int bottom = (int) Math.min(image.height(), Math.round(Math.max(from.y(), to.y())));
    int width = Math.max(0, right - left);
    int[] pixels = new int[width * Math.max(0, bottom - top)];
    Arrays.setAll(pixels, i -> (top + i / width) * image.width() + left + i % width);
    return new Region(label, confidence, pixels, true);
  }

  public String label() {
    return label;
  }

  public double confidence() {
    return confidence;
  }

  public int[] pixels() {
    return pixels;
  }

  /** A box holds some of the background too, where a mask does not. */
  public boolean isBox() {
    return isBox;
  }
}
