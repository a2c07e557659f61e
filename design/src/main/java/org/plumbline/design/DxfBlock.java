package org.plumbline.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.plumbline.ontology.geometry.Vector;

/** The entities of a block or of model space, in its own coordinates. */
final class DxfBlock {
  private static final Set<String> NEVER_TIMBER =
      Set.of(
          "DIMENSION",
          "ARC_DIMENSION",
          "LARGE_RADIAL_DIMENSION",
          "LEADER",
          "MLEADER",
          "MULTILEADER",
          "TOLERANCE",
          "ATTDEF",
          "VIEWPORT",
          "SEQEND");
  private static final int CLOSED = 1;
  private static final int POLYLINE_3D = 8;
  private static final int MESH = 16 | 64;
  private static final int SPLINE_FRAME_VERTEX = 16;
  private static final int EXTERNAL_REFERENCE = 4;

  /**
   * A block placed once, or in rows and columns.
   *
   * @param axes the axes that the rows and columns follow
   */
  record Insert(
      String block,
      Transform axes,
      Transform scale,
      int columns,
      int rows,
      Vector spacing,
      Origin origin,
      int place) {
    Transform placement(int column, int row, Vector base) {
      return axes.after(
              Transform.translation(new Vector(column * spacing.x(), row * spacing.y(), 0)))
          .after(scale)
          .after(Transform.translation(base.times(-1)));
    }
  }

  final Vector base;
  final boolean isExternal;
  final List<Stroke> strokes = new ArrayList<>();
  final List<Insert> inserts = new ArrayList<>();

  /** How many entities of each type were not read, for each layer. */
  final Map<String, Map<String, Integer>> skippedByLayer = new HashMap<>();

  DxfBlock() {
    base = Vector.ZERO;
    isExternal = false;
  }

  DxfBlock(DxfRecord header) {
    base = header.point(10);
    isExternal = header.flag(70, EXTERNAL_REFERENCE);
  }

  /** Takes in the entity, and leaves the record at the one after it. */
  void read(DxfRecord entity) {
    boolean inPaperSpace = entity.flag(67, 1);
    boolean invisible = entity.flag(60, 1);
    if (inPaperSpace || invisible || NEVER_TIMBER.contains(entity.type())) {
      do {
        entity.next();
      } while (entity.is("VERTEX") || entity.is("ATTRIB"));
      return;
    }
    String handle = entity.text(5, "");
    Origin origin =
        new Origin(handle.isEmpty() ? "line-" + entity.place() : handle, entity.layer(), "");
    if (entity.is("POLYLINE")) {
      readPolyline(entity, origin);
    } else {
      readSingle(entity, origin);
      entity.next();
    }
  }

  private void readSingle(DxfRecord entity, Origin origin) {
    switch (entity.type()) {
      case "LINE" -> add(false, List.of(entity.point(10), entity.point(11)), origin);
      case "LWPOLYLINE" -> {
        boolean closed = entity.flag(70, CLOSED);
        DxfPath path = DxfPath.of(entity, 0, entity.size(), entity.number(38, 0));
        add(closed, entity.ownAxes().points(path.points(closed)), origin);
      }
      // A SOLID lists its corners in a zigzag.
      case "SOLID", "TRACE" ->
          add(true, entity.ownAxes().points(corners(entity, 10, 11, 13, 12)), origin);
      case "3DFACE" -> add(true, corners(entity, 10, 11, 12, 13), origin);
      case "HATCH" -> readHatch(entity, origin);
      case "INSERT" -> inserts.add(insert(entity, origin));
      case "TEXT", "ATTRIB", "MTEXT" -> {
        Transform axes = entity.is("MTEXT") ? Transform.IDENTITY : entity.ownAxes();
        strokes.add(
            new Stroke(
                Stroke.Kind.TEXT,
                List.of(axes.point(entity.point(10))),
                new Origin(origin.handle(), origin.layer(), entity.text(1, ""))));
      }
      default -> skip(entity.type(), origin);
    }
  }

  private void readPolyline(DxfRecord entity, Origin origin) {
    boolean closed = entity.flag(70, CLOSED);
    boolean mesh = entity.flag(70, MESH);
    boolean flat = !entity.flag(70, POLYLINE_3D);
    Transform axes = flat ? entity.ownAxes() : Transform.IDENTITY;
    double elevation = entity.number(30, 0);
    DxfPath path = new DxfPath();
    for (entity.next(); entity.is("VERTEX"); entity.next()) {
      if (!entity.flag(70, SPLINE_FRAME_VERTEX)) {
        Vector vertex = entity.point(10);
        path.lineTo(
            flat && elevation != 0 ? new Vector(vertex.x(), vertex.y(), elevation) : vertex);
        path.bulge(entity.number(42, 0));
      }
    }
    if (mesh) {
      skip("POLYLINE mesh", origin);
    } else {
      add(closed, axes.points(path.points(closed)), origin);
    }
  }

  private void readHatch(DxfRecord hatch, Origin origin) {
    Transform axes = hatch.ownAxes();
    for (List<Vector> boundary : DxfHatch.boundaries(hatch)) {
      if (boundary.isEmpty()) {
        skip("curved HATCH boundary", origin);
      } else {
        strokes.add(new Stroke(Stroke.Kind.FILL, axes.points(boundary), origin));
      }
    }
  }

  private static Insert insert(DxfRecord entity, Origin origin) {
    Vector spacing = new Vector(entity.number(44, 0), entity.number(45, 0), 0);
    return new Insert(
        entity.text(2, ""),
        entity
            .ownAxes()
            .after(Transform.translation(entity.point(10)))
            .after(Transform.turnAboutZ(entity.number(50, 0))),
        Transform.scaling(entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)),
        spacing.x() == 0 ? 1 : Math.max(1, (int) entity.number(70, 1)),
        spacing.y() == 0 ? 1 : Math.max(1, (int) entity.number(71, 1)),
        spacing,
        origin,
        entity.place());
  }

  private static List<Vector> corners(DxfRecord entity, int... xCodes) {
    return Arrays.stream(xCodes).filter(entity::has).mapToObj(entity::point).distinct().toList();
  }

  private void add(boolean closed, List<Vector> points, Origin origin) {
    if (points.size() > 1) {
      strokes.add(new Stroke(closed ? Stroke.Kind.CLOSED : Stroke.Kind.OPEN, points, origin));
    }
  }

  private void skip(String type, Origin origin) {
    skippedByLayer
        .computeIfAbsent(origin.layer(), layer -> new HashMap<>())
        .merge(type, 1, Integer::sum);
  }
}
