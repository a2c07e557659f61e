package org.plumbline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Writes the large DXF files that the benchmarks read. */
final class DrawingSheets {
  static final String FRAMING_LAYER = "FRAMING";
  static final int MEMBERS_PER_WALL = 20;

  private final StringBuilder dxf =
      new StringBuilder(
          "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1015\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
  private int handle = 0x1000;

  private DrawingSheets() {}

  /** Rows of walls with a window each, and every member as four lines. */
  static Path ofLooseLines(Path file, int members) throws IOException {
    DrawingSheets sheet = new DrawingSheets();
    for (int wall = 0; wall < members / MEMBERS_PER_WALL; wall++) {
      int row = wall / 10;
      sheet.wall(wall % 10 * 6000, row * 4000);
    }
    return sheet.save(file);
  }

  /** One wall of this many members, each as four lines. */
  static Path ofOneLongWall(Path file, int members) throws IOException {
    DrawingSheets sheet = new DrawingSheets();
    int studs = members - 2;
    IntStream.of(0, 2445).forEach(y -> sheet.box(0, y, 400 * (studs - 1) + 45, 45));
    IntStream.range(0, studs).forEach(stud -> sheet.box(400 * stud, 45, 45, 2400));
    return sheet.save(file);
  }

  /** One wall, among lines and polylines on another layer that make up the size. */
  static Path ofSize(Path file, int bytes) throws IOException {
    DrawingSheets sheet = new DrawingSheets();
    sheet.wall(0, 0);
    DoubleSupplier place = new Random(1).doubles(0, 1e5).iterator()::nextDouble;
    while (sheet.dxf.length() < bytes) {
      sheet.line(
          "SITE",
          place.getAsDouble(),
          place.getAsDouble(),
          place.getAsDouble(),
          place.getAsDouble());
      sheet.entity("LWPOLYLINE", "SITE", "AcDbPolyline").append(" 90\n4\n 70\n1\n");
      IntStream.range(0, 4)
          .forEach(corner -> sheet.point(10, place.getAsDouble(), place.getAsDouble()));
    }
    return sheet.save(file);
  }

  private void wall(int x, int y) {
    IntStream.of(0, 2445, 2490).forEach(bottom -> box(x, y + bottom, 4845, 45));
    IntStream.of(0, 600, 1200, 1800, 3000, 3600, 4200, 4800)
        .forEach(left -> box(x + left, y + 45, 45, 2400));
    IntStream.of(1845, 2955).forEach(left -> box(x + left, y + 45, 45, 2000));
    IntStream.of(1890, 2400, 2910).forEach(left -> box(x + left, y + 45, 45, 800));
    box(x + 1890, y + 845, 1065, 45);
    box(x + 1845, y + 2045, 1155, 195);
    box(x + 2400, y + 2240, 45, 205);
    box(x + 45, y + 1200, 555, 45);
  }

  private void box(int x, int y, int width, int height) {
    line(FRAMING_LAYER, x, y, x + width, y);
    line(FRAMING_LAYER, x + width, y, x + width, y + height);
    line(FRAMING_LAYER, x + width, y + height, x, y + height);
    line(FRAMING_LAYER, x, y + height, x, y);
  }

  private void line(String layer, double fromX, double fromY, double toX, double toY) {
    entity("LINE", layer, "AcDbLine");
    point(10, fromX, fromY);
    point(11, toX, toY);
  }

  private StringBuilder entity(String type, String layer, String subclass) {
    return dxf.append(
        "  0\n%s\n  5\n%X\n100\nAcDbEntity\n  8\n%s\n100\n%s\n"
            .formatted(type, handle++, layer, subclass));
  }

  private void point(int code, double x, double y) {
    dxf.append(" " + code + "\n" + x + "\n " + (code + 10) + "\n" + y + "\n");
  }

  private Path save(Path file) throws IOException {
    return Files.writeString(file, dxf.append("0\nENDSEC\n0\nEOF\n"));
  }
}
