package org.plumbline.vision.shape;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;

/** Reads the triangles of OBJ and STL files, and hands PLY files on. */
final class MeshFormats {
  private static final int STL_HEADER = 84;
  private static final int STL_TRIANGLE = 50;

  private MeshFormats() {}

  static List<Vector> corners(Blob file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    try {
      if (name.endsWith(".ply")) {
        return Ply.corners(file.bytes());
      } else if (name.endsWith(".obj")) {
        return obj(TextFile.decode(file.bytes()));
      } else if (name.endsWith(".stl")) {
        return stl(file.bytes());
      }
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | IllegalArgumentException e) {
      throw file.refuse("the mesh is cut short or damaged. Export or copy it again.");
    }
    throw file.refuse("a mesh's name must end in .obj, .stl or .ply.");
  }

  /** Adds a polygon as a fan of triangles. */
  static void fan(List<Vector> polygon, List<Vector> corners) {
    for (int i = 2; i < polygon.size(); i++) {
      corners.addAll(List.of(polygon.get(0), polygon.get(i - 1), polygon.get(i)));
    }
  }

  private static List<Vector> obj(String text) {
    List<Vector> vertices = new ArrayList<>();
    List<Vector> corners = new ArrayList<>();
    for (String[] words : lines(text)) {
      if (words[0].equals("v")) {
        vertices.add(vector(words));
      } else if (words[0].equals("f")) {
        fan(
            Stream.of(words)
                .skip(1)
                .map(word -> Integer.parseInt(word.split("/", -1)[0]))
                .map(index -> vertices.get(index < 0 ? vertices.size() + index : index - 1))
                .toList(),
            corners);
      }
    }
    return corners;
  }

  /** A binary file may begin with "solid" too, so its size tells the two apart. */
  private static List<Vector> stl(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    List<Vector> corners = new ArrayList<>();
    if (file.length == STL_HEADER + (long) STL_TRIANGLE * bytes.getInt(STL_HEADER - 4)) {
      for (int triangle = STL_HEADER; triangle < file.length; triangle += STL_TRIANGLE) {
        for (int at = triangle + 12; at < triangle + 48; at += 12) {
          corners.add(
              new Vector(bytes.getFloat(at), bytes.getFloat(at + 4), bytes.getFloat(at + 8)));
        }
      }
      return corners;
    }
    String text = TextFile.decode(file).toLowerCase(Locale.ROOT);
    if (!text.contains("endsolid")) {
      throw new IllegalArgumentException("no end");
    }
    return lines(text).stream()
        .filter(words -> words[0].equals("vertex"))
        .map(MeshFormats::vector)
        .toList();
  }

  private static List<String[]> lines(String text) {
    return text.lines().map(line -> line.split("#", -1)[0].strip().split("\\s+")).toList();
  }

  private static Vector vector(String[] words) {
    return new Vector(number(words[1]), number(words[2]), number(words[3]));
  }

  static double number(String word) {
    // C libraries write a missing reading as nan or inf.
    boolean isMissing = word.endsWith("nan") || word.endsWith("inf");
    return isMissing ? Double.NaN : Double.parseDouble(word.replace(',', '.'));
  }
}
