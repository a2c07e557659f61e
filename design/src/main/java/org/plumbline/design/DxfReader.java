package org.plumbline.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.plumbline.design.DxfTags.Tag;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** Reads the declared units and the LINE, LWPOLYLINE and POLYLINE entities of model space. */
final class DxfReader {
  private static final int LIMIT_MB = 64;
  private static final Map<Integer, Double> METRES_PER_INSUNIT =
      Map.of(1, 0.0254, 2, 0.3048, 4, 0.001, 5, 0.01, 6, 1.0, 10, 0.9144, 14, 0.1);
  private static final int CLOSED_FLAG = 1;

  private final Path file;
  private final DxfTags tags;
  private final List<Stroke> strokes = new ArrayList<>();
  private final Map<String, Integer> skipped = new TreeMap<>();
  private OptionalDouble metresPerUnit = OptionalDouble.empty();
  private Tag tag;

  private DxfReader(Path file, String text) {
    this.file = file;
    this.tags = new DxfTags(file, text);
    this.tag = tags.next();
  }

  static Drawing read(Path file, Consumer<String> warnings) {
    String text = TextFile.read(file, LIMIT_MB);
    if (text.isBlank()) {
      throw BadInput.in(file, "the file is empty. Export the elevation as DXF again.");
    }
    if (text.startsWith("AC10")) {
      throw BadInput.in(file, "this is a DWG file. Save it as DXF in the CAD program.");
    }
    DxfReader reader = new DxfReader(file, text);
    reader.readThroughEntities();
    reader.skipped.forEach(
        (type, count) -> warnings.accept("Skipped " + count + " " + type + " entities."));
    return new Drawing(reader.strokes, reader.metresPerUnit);
  }

  private void readThroughEntities() {
    boolean sectionStarts = false;
    while (!(sectionStarts && tag.is(2, "ENTITIES"))) {
      if (tag.is(0, "EOF")) {
        return;
      }
      if (tag.is(9, "$INSUNITS")) {
        Double metres = METRES_PER_INSUNIT.get((int) tags.number(tags.next()));
        metresPerUnit = metres == null ? OptionalDouble.empty() : OptionalDouble.of(metres);
      }
      sectionStarts = tag.is(0, "SECTION");
      tag = tags.next();
    }
    tag = tags.next();
    while (!tag.is(0, "ENDSEC")) {
      readEntity();
    }
  }

  private void readEntity() {
    List<Tag> entity = nextEntity();
    String type = entity.get(0).value().toUpperCase(Locale.ROOT);
    List<Tag> vertices = type.equals("POLYLINE") ? vertices() : entity;
    boolean paperSpace = number(entity, 67, 0) == 1;
    if (paperSpace) {
      return;
    }
    switch (type) {
      case "LINE" -> add(entity, List.of(point(entity, 10), point(entity, 11)), false);
      case "LWPOLYLINE", "POLYLINE" ->
          add(entity, points(entity, vertices), ((int) number(entity, 70, 0) & CLOSED_FLAG) != 0);
      case "INSERT" ->
          throw BadInput.at(
              file,
              entity.get(0).line(),
              "the drawing uses blocks, which may hold members. Explode them, and export it again.");
      case "SEQEND" -> {}
      default -> skipped.merge(type, 1, Integer::sum);
    }
  }

  private List<Tag> nextEntity() {
    List<Tag> entity = new ArrayList<>();
    do {
      entity.add(tag);
      tag = tags.next();
    } while (tag.code() != 0);
    return entity;
  }

  private List<Tag> vertices() {
    List<Tag> vertices = new ArrayList<>();
    while (tag.is(0, "VERTEX")) {
      vertices.addAll(nextEntity());
    }
    return vertices;
  }

  private List<Coordinate> points(List<Tag> entity, List<Tag> vertices) {
    // A polyline's own x axis points the other way when its extrusion direction is (0, 0, -1).
    double mirror = number(entity, 230, 1) < 0 ? -1 : 1;
    List<Coordinate> points = new ArrayList<>();
    for (Tag coordinate : vertices) {
      if (coordinate.code() == 10) {
        points.add(new Coordinate(mirror * tags.number(coordinate), 0));
      } else if (coordinate.code() == 20 && !points.isEmpty()) {
        points.get(points.size() - 1).setY(tags.number(coordinate));
      }
    }
    return points;
  }

  private Coordinate point(List<Tag> entity, int xCode) {
    return new Coordinate(number(entity, xCode, 0), number(entity, xCode + 10, 0));
  }

  private void add(List<Tag> entity, List<Coordinate> points, boolean closed) {
    String handle = find(entity, 5).map(Tag::value).orElse("line-" + entity.get(0).line());
    strokes.add(new Stroke(points, closed, handle, find(entity, 8).map(Tag::value).orElse("0")));
  }

  private double number(List<Tag> entity, int code, double absent) {
    return find(entity, code).map(tags::number).orElse(absent);
  }

  private static Optional<Tag> find(List<Tag> entity, int code) {
    return entity.stream().filter(candidate -> candidate.code() == code).findFirst();
  }
}
