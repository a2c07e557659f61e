package org.plumbline.vision.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.sight.Intrusion;
import org.plumbline.vision.image.Components;
import org.plumbline.vision.shape.Hull;

/** Finds what stands on or beside the wall and is not one of its members, on a plan in cells. */
final class Intrusions {
  private static final double CELL_M = 0.025;

  /** How far around the wall's bounds things are looked for. */
  private static final double SURROUND_M = 0.5;

  /** Noise and blur smear a member this far past its outline. */
  private static final double SMEAR_M = 0.045;

  /** A false reading between a near edge and what is behind it differs from the next by more. */
  private static final double LEAP_M = 0.05;

  private final Point wallSizeM;
  private final double wallTopM;
  private final int columns;
  private final int rows;
  private final List<Place> places;
  private final List<int[]> smears;

  Intrusions(List<Place> places, Point wallSizeM) {
    this.places = places;
    this.wallSizeM = wallSizeM;
    wallTopM = places.stream().mapToDouble(place -> place.solid().topM()).max().orElse(0);
    columns = (int) ((wallSizeM.x() + 2 * SURROUND_M) / CELL_M) + 1;
    rows = (int) ((wallSizeM.y() + 2 * SURROUND_M) / CELL_M) + 1;
    smears = places.stream().map(this::smearOf).toList();
  }

  /** {@code present} are the members that account for what is at their places, by index. */
  List<Intrusion> in(HeightView view, BitSet present) {
    double noiseM = view.table.noiseM();
    float[] ceiling = new float[columns * rows];
    Arrays.fill(ceiling, (float) (0.02 + 2.5 * noiseM));
    present.stream()
        .forEach(
            member -> {
              float limit = (float) (places.get(member).solid().topM() + 0.02 + 3 * noiseM);
              for (int cell : smears.get(member)) {
                ceiling[cell] = Math.max(ceiling[cell], limit);
              }
            });
    float[] heights = new float[ceiling.length];
    float[] areas = new float[ceiling.length];
    raise(view, ceiling, heights, areas);
    List<Intrusion> found = new ArrayList<>();
    BitSet unvisited = new BitSet();
    for (int cell = 0; cell < areas.length; cell++) {
      unvisited.set(cell, areas[cell] > 0);
    }
    while (!unvisited.isEmpty()) {
      BitSet cells = Components.take(unvisited, columns, 2);
      if (cells.cardinality() >= 4) {
        found.add(describe(cells, heights, areas, present));
      }
    }
    return found;
  }

  /** Notes in each cell the highest reading over its ceiling, and how much surface is. */
  private void raise(HeightView view, float[] ceiling, float[] heights, float[] areas) {
    Intrinsics camera = view.camera;
    DepthImage depth = view.frame.depth();
    Point middle = new Point(wallSizeM.x() / 2, wallSizeM.y() / 2);
    int stride = (int) Math.max(1, Math.min(16, 0.7 * CELL_M / view.pixelSizeM(middle)));
    double lowest = 0.02 + 2.5 * view.table.noiseM();
    for (int row = 0; row < camera.height() - 1; row += stride) {
      for (int column = 0; column < camera.width() - 1; column += stride) {
        double height = view.heightAt(column, row);
        if (height > lowest) {
          int cell = cellAt(view.xAt(column, row), view.yAt(column, row));
          float reading = depth.at(column, row);
          if (cell >= 0
              && height > ceiling[cell]
              && Math.abs(depth.at(column + 1, row) - reading) < LEAP_M
              && Math.abs(depth.at(column, row + 1) - reading) < LEAP_M) {
            double sideM = stride * reading / camera.fx();
            heights[cell] = Math.max(heights[cell], (float) height);
            areas[cell] += (float) (sideM * sideM);
          }
        }
      }
    }
  }

  private Intrusion describe(BitSet cells, float[] heights, float[] areas, BitSet present) {
    List<Point> centres = cells.stream().mapToObj(this::centreOf).toList();
    double[] sorted = cells.stream().mapToDouble(cell -> heights[cell]).sorted().toArray();
    double heightM = sorted[sorted.length * 3 / 4];
    long inPlaces =
        IntStream.range(0, places.size())
            .filter(member -> !present.get(member))
            .filter(member -> Arrays.stream(smears.get(member)).filter(cells::get).count() >= 3)
            .count();
    return new Intrusion(
        Hull.around(centres, CELL_M / 2),
        heightM,
        heightM - wallTopM,
        cells.stream().mapToDouble(cell -> areas[cell]).sum(),
        centres.stream()
            .anyMatch(
                p -> p.x() >= 0 && p.y() >= 0 && p.x() <= wallSizeM.x() && p.y() <= wallSizeM.y()),
        (int) inPlaces);
  }

  private int[] smearOf(Place place) {
    BitSet cells = new BitSet();
    double half = place.widthM() / 2 + SMEAR_M;
    for (double along = -SMEAR_M; along <= place.lengthM() + SMEAR_M; along += CELL_M / 3) {
      for (double across = -half; across <= half; across += CELL_M / 3) {
        Point point = place.point(along, across);
        int cell = cellAt(point.x(), point.y());
        if (cell >= 0) {
          cells.set(cell);
        }
      }
    }
    return cells.stream().toArray();
  }

  private int cellAt(double x, double y) {
    double column = (x + SURROUND_M) / CELL_M;
    double row = (y + SURROUND_M) / CELL_M;
    return column >= 0 && row >= 0 && column < columns && row < rows
        ? ((int) row) * columns + (int) column
        : -1;
  }

  private Point centreOf(int cell) {
    int row = cell / columns;
    return new Point(
        (cell % columns + 0.5) * CELL_M - SURROUND_M, (row + 0.5) * CELL_M - SURROUND_M);
  }
}
