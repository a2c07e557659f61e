package org.plumbline.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** Writes a DXF file tag by tag. */
final class Dxf {
  private final List<Object> header = new ArrayList<>();
  private final List<Object> tables = new ArrayList<>();
  private final List<Object> blocks = new ArrayList<>();
  private final List<Object> entities = new ArrayList<>();
  private List<Object> section = entities;
  private int handle = 0x100;

  static Dxf inMillimetres() {
    return new Dxf().header(9, "$INSUNITS", 70, 4);
  }

  static Dxf of(Frame frame) {
    Dxf dxf = inMillimetres();
    frame.sticks.forEach(stick -> dxf.polyline(stick.corners()));
    return dxf;
  }

  Dxf header(Object... tags) {
    header.addAll(List.of(tags));
    return this;
  }

  Dxf layer(String name, int flags, int colour) {
    tables.addAll(List.of(0, "LAYER", 2, name, 70, flags, 62, colour));
    return this;
  }

  Dxf block(String name, double baseX, double baseY, Consumer<Dxf> content) {
    section = blocks;
    entity("BLOCK", 2, name, 10, baseX, 20, baseY);
    content.accept(this);
    entity("ENDBLK");
    section = entities;
    return this;
  }

  Dxf entity(String type, Object... tags) {
    section.addAll(List.of(0, type, 5, Integer.toHexString(handle++)));
    return tags(tags);
  }

  /** Adds to the last entity. */
  Dxf tags(Object... tags) {
    section.addAll(List.of(tags));
    return this;
  }

  Dxf line(Point from, Point to) {
    return entity("LINE", 10, from.x(), 20, from.y(), 11, to.x(), 21, to.y());
  }

  Dxf polyline(List<Point> corners) {
    return entity("LWPOLYLINE", 70, 1).vertices(corners);
  }

  Dxf box(double left, double bottom, double right, double top) {
    return polyline(Outline.box(new Point(left, bottom), new Point(right, top)).corners());
  }

  Dxf hatch(List<Point> corners) {
    return entity("HATCH", 10, 0, 20, 0, 91, 1, 92, 3, 72, 0, 73, 1, 93, corners.size())
        .vertices(corners)
        .tags(97, 0, 75, 0, 98, 1, 10, 7, 20, 7);
  }

  Dxf vertices(List<Point> corners) {
    corners.forEach(corner -> tags(10, corner.x(), 20, corner.y()));
    return this;
  }

  private List<Object> all() {
    List<Object> all = new ArrayList<>();
    List<String> names = List.of("HEADER", "TABLES", "BLOCKS", "ENTITIES");
    for (int i = 0; i < names.size(); i++) {
      all.addAll(List.of(0, "SECTION", 2, names.get(i)));
      all.addAll(List.of(header, tables, blocks, entities).get(i));
      all.addAll(List.of(0, "ENDSEC"));
    }
    all.addAll(List.of(0, "EOF"));
    return all;
  }

  String text() {
    return all().stream().map(value -> value + "\n").collect(Collectors.joining());
  }

  byte[] bytes() {
    return text().getBytes(UTF_8);
  }

  /** R12 writes a group code in one byte, and later versions in two. */
  byte[] binary(boolean r12) {
    List<Object> all = all();
    ByteBuffer out = ByteBuffer.allocate(100 + 20 * all.size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(UTF_8));
    for (int i = 0; i < all.size(); i += 2) {
      int code = (Integer) all.get(i);
      if (r12) {
        out.put((byte) code);
      } else {
        out.putShort((short) code);
      }
      if (!(all.get(i + 1) instanceof Number number)) {
        out.put((all.get(i + 1) + "\0").getBytes(UTF_8));
      } else if (code >= 60 && code < 80) {
        out.putShort(number.shortValue());
      } else if (code >= 90 && code < 100) {
        out.putInt(number.intValue());
      } else {
        out.putDouble(number.doubleValue());
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
