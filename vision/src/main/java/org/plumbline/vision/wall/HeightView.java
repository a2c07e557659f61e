package org.plumbline.vision.wall;

import java.util.Arrays;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;
import org.plumbline.ontology.geometry.Vector;

/** A frame as heights above the table, looked up by where in the wall's frame one looks. */
final class HeightView {
  final RgbdFrame frame;
  final Intrinsics camera;
  final Pose wallFromCamera;
  final Vector eye;
  final TablePlane table;
  private final float[] depth;
  private final double[] cameraFromWall;

  /** A reading's x, y and height are each its depth times a + b·column + c·row, plus d. */
  private final double[] toX;

  private final double[] toY;
  private final double[] toHeight;

  HeightView(RgbdFrame frame, Pose wallFromCamera, TablePlane table) {
    this.frame = frame;
    this.camera = frame.intrinsics();
    this.wallFromCamera = wallFromCamera;
    this.eye = wallFromCamera.positionM();
    this.table = table;
    this.depth = frame.depth().metres();
    this.cameraFromWall =
        Arrays.stream(wallFromCamera.inverse().rows()).flatMapToDouble(Arrays::stream).toArray();
    double[][] rows = wallFromCamera.rows();
    toX = perPixel(rows[0]);
    toY = perPixel(rows[1]);
    toHeight = perPixel(rows[2]);
    Arrays.setAll(toHeight, i -> toHeight[i] - table.slopeX() * toX[i] - table.slopeY() * toY[i]);
    toHeight[3] -= table.atOriginM();
  }

  private double[] perPixel(double[] row) {
    double byColumn = row[0] / camera.fx();
    double byRow = row[1] / camera.fy();
    return new double[] {
      row[2] - byColumn * camera.cx() - byRow * camera.cy(), byColumn, byRow, row[3]
    };
  }

  /** The pixel in which a point appears, as row times width plus column, or -1. */
  int pixelOf(double x, double y, double z) {
    double[] m = cameraFromWall;
    double inverse = 1 / (m[8] * x + m[9] * y + m[10] * z + m[11]);
    double column =
        camera.fx() * (m[0] * x + m[1] * y + m[2] * z + m[3]) * inverse + camera.cx() + 0.5;
    double row =
        camera.fy() * (m[4] * x + m[5] * y + m[6] * z + m[7]) * inverse + camera.cy() + 0.5;
    return inverse > 0
            && column >= 0
            && row >= 0
            && column < camera.width()
            && row < camera.height()
        ? ((int) row) * camera.width() + (int) column
        : -1;
  }

  /** NaN where there is no reading. */
  float heightAt(int pixel) {
    return pixel < 0 ? Float.NaN : (float) heightAt(pixel % camera.width(), pixel / camera.width());
  }

  double heightAt(int column, int row) {
    return along(toHeight, column, row);
  }

  Vector pointAt(int pixel) {
    int column = pixel % camera.width();
    int row = pixel / camera.width();
    return new Vector(xAt(column, row), yAt(column, row), heightAt(column, row));
  }

  double xAt(int column, int row) {
    return along(toX, column, row);
  }

  double yAt(int column, int row) {
    return along(toY, column, row);
  }

  /** The width of a pixel at a point of the wall. */
  double pixelSizeM(Point at) {
    double[] m = cameraFromWall;
    return Math.abs(m[8] * at.x() + m[9] * at.y() + m[11]) / camera.fx();
  }

  private double along(double[] axis, int column, int row) {
    float reading = depth[row * camera.width() + column];
    return reading > 0
        ? reading * (axis[0] + axis[1] * column + axis[2] * row) + axis[3]
        : Double.NaN;
  }
}
