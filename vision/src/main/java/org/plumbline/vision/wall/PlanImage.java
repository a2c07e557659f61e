package org.plumbline.vision.wall;

import org.plumbline.ontology.geometry.Point;

/**
 * A frame redrawn square to the design, on the plane of the members' tops. Rows run up the wall.
 */
final class PlanImage {
  private static final double BORDER_M = 0.15;
  private static final double FINEST_M = 0.006;
  private static final double MOST_PIXELS = 1e6;

  final double pixelM;
  final int width;
  final int height;
  final byte[] rgb;

  /** NaN where there is no reading. */
  final float[] heightsM;

  PlanImage(HeightView view, Point wallSizeM, double topM) {
    double widthM = wallSizeM.x() + 2 * BORDER_M;
    double heightM = wallSizeM.y() + 2 * BORDER_M;
    pixelM = Math.max(FINEST_M, Math.sqrt(widthM * heightM / MOST_PIXELS));
    width = (int) (widthM / pixelM);
    height = (int) (heightM / pixelM);
    rgb = new byte[3 * width * height];
    heightsM = new float[width * height];
    byte[] source = view.frame.rgb();
    for (int row = 0, at = 0; row < height; row++) {
      for (int column = 0; column < width; column++, at++) {
        int pixel = view.pixelOf(column * pixelM - BORDER_M, row * pixelM - BORDER_M, topM);
        heightsM[at] = view.heightAt(pixel);
        if (pixel >= 0) {
          rgb[3 * at] = source[3 * pixel];
          rgb[3 * at + 1] = source[3 * pixel + 1];
          rgb[3 * at + 2] = source[3 * pixel + 2];
        }
      }
    }
  }

  Point pointAt(double column, double row) {
    return new Point(column * pixelM - BORDER_M, row * pixelM - BORDER_M);
  }

  /** Row times width plus column, or -1. */
  int pixelAt(double x, double y) {
    double column = (x + BORDER_M) / pixelM + 0.5;
    double row = (y + BORDER_M) / pixelM + 0.5;
    return column >= 0 && row >= 0 && column < width && row < height
        ? ((int) row) * width + (int) column
        : -1;
  }
}
