package org.plumbline.vision.shape;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

/** The Stanford polygon format, in ASCII and in binary of either byte order. */
public final class Ply {
  private static final Pattern END_OF_HEADER = Pattern.compile("end_header[ \\t]*(\\r\\n|\\n|\\r)");

  /** {@code countType} is null unless it is a list. */
  private record Property(String name, String type, @Nullable String countType) {}

  private record Element(String name, int count, List<Property> properties) {}

  private Ply() {}

  /** A binary file of points. */
  public static byte[] of(PointCloud cloud) {
    byte[] header =
        ("ply\nformat binary_little_endian 1.0\nelement vertex "
                + cloud.size()
                + "\nproperty float x\nproperty float y\nproperty float z\nend_header\n")
            .getBytes(ISO_8859_1);
    ByteBuffer file =
        ByteBuffer.allocate(header.length + 12 * cloud.size()).order(ByteOrder.LITTLE_ENDIAN);
    file.put(header).asFloatBuffer().put(cloud.xyz());
    return file.array();
  }

  /** The points of a file, without those for which a sensor had no reading. */
  public static PointCloud points(Blob file) {
    List<Vector> vertices = new ArrayList<>();
    try {
      read(file.bytes(), vertices, new ArrayList<>());
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | IllegalArgumentException e) {
      throw file.refuse("this is no PLY file, or it is cut short. Export the points again as PLY.");
    }
    return PointCloud.of(
        vertices.stream()
            .filter(point -> point.length() > 0 && point.length() < Float.MAX_VALUE)
            .toList());
  }

  /** The corners of its faces, three to a triangle. */
  static List<Vector> corners(byte[] file) {
    List<Vector> corners = new ArrayList<>();
    read(file, new ArrayList<>(), corners);
    return corners;
  }

  private static void read(byte[] file, List<Vector> vertices, List<Vector> corners) {
    String raw = new String(file, ISO_8859_1);
    String text = raw.contains("format binary") ? raw : TextFile.decode(file);
    Matcher end = END_OF_HEADER.matcher(text);
    if (!end.find()) {
      throw new IllegalArgumentException("no header");
    }
    String header = text.substring(0, end.start());
    ToDoubleFunction<String> next;
    if (header.contains("format binary")) {
      ByteBuffer bytes = ByteBuffer.wrap(file, end.end(), file.length - end.end());
      bytes.order(
          header.contains("binary_big_endian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      next = type -> binary(bytes, type);
    } else {
      java.util.StringTokenizer words = new java.util.StringTokenizer(text.substring(end.end()));
      next = type -> MeshFormats.number(words.nextToken());
    }
    for (Element element : elements(header)) {
      for (int i = 0; i < element.count() && !element.properties().isEmpty(); i++) {
        readOne(element, next, vertices, corners);
      }
    }
  }

  private static void readOne(
      Element element, ToDoubleFunction<String> next, List<Vector> vertices, List<Vector> corners) {
    double[] xyz = new double[3];
    for (Property property : element.properties()) {
      int count = property.countType() == null ? 1 : (int) next.applyAsDouble(property.countType());
      List<Vector> polygon = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        double value = next.applyAsDouble(property.type());
        int axis = List.of("x", "y", "z").indexOf(property.name());
        if (axis >= 0) {
          xyz[axis] = value;
        } else if (element.name().equals("face") && property.name().startsWith("vertex_ind")) {
          polygon.add(vertices.get((int) value));
        }
      }
      MeshFormats.fan(polygon, corners);
    }
    if (element.name().equals("vertex")) {
      vertices.add(new Vector(xyz[0], xyz[1], xyz[2]));
    }
  }

  private static List<Element> elements(String header) {
    List<Element> elements = new ArrayList<>();
    for (String line : header.lines().toList()) {
      String[] words = line.strip().split("\\s+", -1);
      if (words[0].equals("element")) {
        elements.add(new Element(words[1], Integer.parseInt(words[2]), new ArrayList<>()));
      } else if (words[0].equals("property")) {
        elements
            .get(elements.size() - 1)
            .properties()
            .add(
                words[1].equals("list")
                    ? new Property(words[4], words[3], words[2])
                    : new Property(words[2], words[1], null));
      }
    }
    return elements;
  }

  private static double binary(ByteBuffer bytes, String type) {
    return switch (type) {
      case "char", "int8" -> bytes.get();
      case "uchar", "uint8" -> bytes.get() & 0xFF;
      case "short", "int16" -> bytes.getShort();
      case "ushort", "uint16" -> bytes.getShort() & 0xFFFF;
      case "int", "int32", "uint", "uint32" -> bytes.getInt();
      case "float", "float32" -> bytes.getFloat();
      case "double", "float64" -> bytes.getDouble();
      default -> throw new IllegalArgumentException(type);
    };
  }
}
