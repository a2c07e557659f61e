package org.plumbline.vision.image;

import java.util.Arrays;
import java.util.List;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;

/**
 * Draws shaded triangles into square panels of one picture, with parallel rays and a depth buffer.
 */
public final class SolidCanvas {
  private static final byte BACKDROP = 0x18;

  /** One square of the picture, and where it looks. */
  public final class Panel {
    private final int left;
    private final int top;
    private final Pose viewFromCell;
    private final double pixelsPerM;
    private final float[] depths = new float[side * side];

    private Panel(int index, Pose viewFromCell, double pixelsPerM) {
      this.left = index % columns * side;
      this.top = index / columns * side;
      this.viewFromCell = viewFromCell;
      this.pixelsPerM = pixelsPerM;
      Arrays.fill(depths, Float.POSITIVE_INFINITY);
    }

    /** Where a point of the cell is in the whole picture. */
    public Point pixelOf(Vector point) {
      Vector at = project(point);
      return new Point(left + at.x(), top + at.y());
    }

    /** The middle of its upper edge. */
    public Point head() {
      return new Point(left + side / 2.0, top);
    }

    /** Three corners to a triangle. The colour is written 0xRRGGBB. */
    public void draw(List<Vector> corners, int colour) {
      Vector light = new Vector(0.25, -0.5, 0.83);
      for (int i = 0; i < corners.size(); i += 3) {
        Vector normal =
            corners
                .get(i + 1)
                .minus(corners.get(i))
                .cross(corners.get(i + 2).minus(corners.get(i)))
                .unit();
        fill(
            project(corners.get(i)),
            project(corners.get(i + 1)),
            project(corners.get(i + 2)),
            colour,
            0.4 + 0.65 * Math.abs(normal.dot(light)));
      }
    }

    /** What is further off is darker, so that level faces at two heights can be told apart. */
    private double haze(double depthPx) {
      return Math.max(0.5, Math.min(1.1, 0.95 - depthPx / side));
    }

    private Vector project(Vector point) {
      return viewFromCell
          .apply(point)
          .times(pixelsPerM)
          .plus(new Vector(side / 2.0, side / 2.0, 0));
    }

    private void fill(Vector a, Vector b, Vector c, int colour, double brightness) {
      double area = b.minus(a).cross(c.minus(a)).z();
      double lastRow = Math.min(side - GAP, Math.max(a.y(), Math.max(b.y(), c.y())));
      double lastColumn = Math.min(side - GAP, Math.max(a.x(), Math.max(b.x(), c.x())));
      for (int row = (int) Math.max(GAP, Math.min(a.y(), Math.min(b.y(), c.y())));
          row <= lastRow;
          row++) {
        for (int column = (int) Math.max(GAP, Math.min(a.x(), Math.min(b.x(), c.x())));
            column <= lastColumn;
            column++) {
          double ofB =
              ((column - a.x()) * (c.y() - a.y()) - (row - a.y()) * (c.x() - a.x())) / area;
          double ofC =
              ((b.x() - a.x()) * (row - a.y()) - (b.y() - a.y()) * (column - a.x())) / area;
          double depth = a.z() + ofB * (b.z() - a.z()) + ofC * (c.z() - a.z());
          if (ofB >= -1e-9
              && ofC >= -1e-9
              && ofB + ofC <= 1 + 1e-9
              && depth < depths[row * side + column]) {
            depths[row * side + column] = (float) depth;
            for (int channel = 0; channel < 3; channel++) {
              rgb[3 * ((top + row) * columns * side + left + column) + channel] =
                  (byte)
                      Math.min(
                          255,
                          (int)
                              (((colour >> (16 - 8 * channel)) & 0xFF) * brightness * haze(depth)));
            }
          }
        }
      }
    }
  }

  /** Pixels left empty around each panel. */
  private static final int GAP = 2;

  private final int columns;
  private final int rows;
  private final int side;
  private final byte[] rgb;

  public SolidCanvas(int columns, int rows, int side) {
    this.columns = columns;
    this.rows = rows;
    this.side = side;
    rgb = new byte[3 * columns * rows * side * side];
    Arrays.fill(rgb, BACKDROP);
  }

  /**
   * A panel, counted along the rows, that shows a ball of this radius.
   *
   * @param aroundDeg 0 looks from the front, with x to the right
   * @param downDeg 90 looks straight down
   */
  public Panel panel(int index, Vector centre, double radiusM, double aroundDeg, double downDeg) {
    return new Panel(
        index,
        Pose.turned(new Vector(-90 - downDeg, 0, aroundDeg)).movedTo(centre).inverse(),
        side / (2 * radiusM));
  }

  /** What has been drawn, to write on. */
  public Sketch sketch() {
    return new Sketch(rgb, columns * side, rows * side);
  }
}
