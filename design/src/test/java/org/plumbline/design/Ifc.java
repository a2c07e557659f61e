package org.plumbline.design;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;

/** Writes an IFC file in millimetres, with walls standing in the x-z plane. */
final class Ifc {
  private final StringBuilder data = new StringBuilder();
  private int count;

  Ifc() {
    add(
        "IFCPROJECT('p',$,$,$,$,$,$,$,%s)",
        add("IFCUNITASSIGNMENT((%s))", add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)")));
  }

  static Ifc of(Frame frame) {
    Ifc ifc = new Ifc();
    frame.sticks.forEach(
        stick -> ifc.element("IFCMEMBER", "", "$", ifc.extrusion(stick.corners(), 0, 90)));
    return ifc;
  }

  /** Adds an instance, and returns its reference. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  String add(String instance, Object... values) {
    String id = "#" + ++count;
    data.append(id).append("= ").append(instance.formatted(values)).append(";\n");
    return id;
  }

  String point(double x, double y, double z) {
    return add("IFCCARTESIANPOINT((%s,%s,%s))", x, y, z);
  }

  String axes(double x, double y, double z, String zAxis, String xAxis) {
    return add(
        "IFCAXIS2PLACEMENT3D(%s,%s,%s)",
        point(x, y, z), add("IFCDIRECTION((%s))", zAxis), add("IFCDIRECTION((%s))", xAxis));
  }

  String polyline(List<Point> corners) {
    return add(
        "IFCPOLYLINE((%s))",
        corners.stream()
            .map(p -> add("IFCCARTESIANPOINT((%s,%s))", p.x(), p.y()))
            .collect(Collectors.joining(",")));
  }

  /** An elevation's outline, extruded towards the viewer from one depth to another. */
  String extrusion(List<Point> corners, double back, double front) {
    return add(
        "IFCEXTRUDEDAREASOLID(%s,%s,%s,%s)",
        add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,%s)", polyline(corners)),
        axes(0, -back, 0, "0.,-1.,0.", "1.,0.,0."),
        add("IFCDIRECTION((0.,0.,1.))"),
        front - back);
  }

  String box(double left, double bottom, double right, double top, double back, double front) {
    return extrusion(
        Outline.box(new Point(left, bottom), new Point(right, top)).corners(), back, front);
  }

  String body(String... items) {
    return add("IFCSHAPEREPRESENTATION($,'Body','',(%s))", String.join(",", items));
  }

  String element(String type, String name, String placement, String... items) {
    String shape = add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", body(items));
    return add("%s('g%s',$,'%s',$,$,%s,%s,$)", type, count + 1, name, placement, shape);
  }

  /** One tessellated item for all of the members, 90 deep. */
  String mesh(Frame frame, boolean triangles) {
    StringJoiner points = new StringJoiner(",");
    StringJoiner faces = new StringJoiner(",");
    int first = 1;
    for (Frame.Stick stick : frame.sticks) {
      IntStream.of(0, -90)
          .forEach(
              y ->
                  stick
                      .corners()
                      .forEach(p -> points.add("(%s,%s.,%s)".formatted(p.x(), y, p.y()))));
      for (String corners : List.of("0123", "4567", "0154", "1265", "2376", "3047")) {
        int base = first;
        Object[] face = corners.chars().mapToObj(digit -> base + digit - '0').toArray();
        faces.add(
            triangles
                ? "(%1$s,%2$s,%3$s),(%1$s,%3$s,%4$s)".formatted(face)
                : add("IFCINDEXEDPOLYGONALFACE((%s,%s,%s,%s))", face));
      }
      first += 8;
    }
    String list = add("IFCCARTESIANPOINTLIST3D((%s))", points);
    return add(
        triangles
            ? "IFCTRIANGULATEDFACESET(%s,$,.T.,(%s),$)"
            : "IFCPOLYGONALFACESET(%s,.T.,(%s),$)",
        list,
        faces);
  }

  /** A member as a faceted solid, 90 deep. */
  String brep(List<Point> corners) {
    List<String> points = new ArrayList<>();
    IntStream.of(0, -90).forEach(y -> corners.forEach(p -> points.add(point(p.x(), y, p.y()))));
    StringJoiner faces = new StringJoiner(",");
    for (String face : List.of("0123", "4567", "0154", "1265", "2376", "3047")) {
      String loop =
          add(
              "IFCPOLYLOOP((%s,%s,%s,%s))",
              face.chars().mapToObj(digit -> points.get(digit - '0')).toArray());
      faces.add(add("IFCFACE((%s))", add("IFCFACEOUTERBOUND(%s,.T.)", loop)));
    }
    return add("IFCFACETEDBREP(%s)", add("IFCCLOSEDSHELL((%s))", faces));
  }

  String text() {
    return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n"
        + data
        + "ENDSEC;\nEND-ISO-10303-21;\n";
  }
}
