package org.plumbline.design;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.plumbline.ontology.geometry.Vector;

/**
 * The stock of a BTLx part, with its end cuts made. Its length runs along x, its height along y and
 * its width along z.
 */
final class BtlxBlank {
  private static final double METRES_PER_MM = 0.001;

  /** The processings that were not applied, by type. */
  final Set<String> uncut = new TreeSet<>();

  private final XmlElement part;
  private final Vector size;
  private final Effort effort;
  private Solid solid;

  BtlxBlank(XmlElement part, Effort effort) {
    this.part = part;
    this.effort = effort;
    size =
        new Vector(part.number("Length"), part.number("Height"), part.number("Width"))
            .times(METRES_PER_MM);
    if (size.x() <= 0 || size.y() <= 0 || size.z() <= 0) {
      throw part.refuse("needs a Length, a Height and a Width above zero. Export the file again.");
    }
    solid = Solid.of(Lump.box(size));
    part.all("Processings").forEach(this::process);
  }

  Solid solid() {
    return solid;
  }

  /** The frame that a Position element gives. */
  static Transform frame(XmlElement position) {
    Vector x = vector(position.child("XVector"));
    Vector z = x.cross(vector(position.child("YVector")));
    if (z.length() < 1e-9) {
      throw position.refuse("needs an XVector and a YVector that differ. Export the file again.");
    }
    return Transform.frame(vector(position.child("ReferencePoint")).times(METRES_PER_MM), z, x);
  }

  private static Vector vector(XmlElement element) {
    return new Vector(element.number("X", 0), element.number("Y", 0), element.number("Z", 0));
  }

  /** Process="no" only keeps a machine from making a cut, so such a cut is reported too. */
  private void process(XmlElement processing) {
    if (processing.is("Processings") || processing.is("ProcessingGroup")) {
      processing.children.forEach(this::process);
    } else if (processing.value("Process").equalsIgnoreCase("no")) {
      uncut.add(processing.name + " with Process=\"no\"");
    } else if (processing.is("JackRafterCut")) {
      cutAway(face(processing, ""));
    } else if (processing.is("DoubleCut")
        && processing.number("Angle1") < processing.number("Angle2")) {
      cutAway(face(processing, "1"), face(processing, "2"));
    } else if (processing.is("DoubleCut")) {
      cutAway(face(processing, "1"));
      cutAway(face(processing, "2"));
    } else {
      uncut.add(processing.name);
    }
  }

  private void cutAway(Plane... waste) {
    solid = solid.minus(List.of(waste), effort);
  }

  /** A sawn face, with the waste below it. */
  private Plane face(XmlElement cut, String number) {
    String orientation = cut.value("Orientation").toLowerCase(Locale.ROOT);
    if (!orientation.matches("start|end")) {
      throw cut.refuse("needs an Orientation of start or end. Export the file again.");
    }
    double angle = Math.toRadians(cut.number("Angle" + number, 90));
    double inclination = Math.toRadians(cut.number("Inclination" + number, 90));
    Vector start =
        new Vector(cut.number("StartX", 0), cut.number("StartY", 0), -cut.number("StartDepth", 0));
    Vector intoPart =
        new Vector(
            (orientation.equals("start") ? 1 : -1) * Math.sin(angle) * Math.sin(inclination),
            -Math.cos(angle) * Math.sin(inclination),
            Math.cos(inclination));
    return new Plane(start.times(METRES_PER_MM), intoPart).placed(referenceSide(cut));
  }

  /** The four long sides are numbered around the part. Each one's z axis points outwards. */
  private Transform referenceSide(XmlElement cut) {
    int id = (int) cut.number("ReferencePlaneID");
    return switch (id) {
      case 1 -> Transform.frame(Vector.ZERO, Axes.Y.times(-1), Axes.X);
      case 2 -> Transform.frame(new Vector(0, size.y(), 0), Axes.Z.times(-1), Axes.X);
      case 3 -> Transform.frame(new Vector(0, size.y(), size.z()), Axes.Y, Axes.X);
      case 4 -> Transform.frame(new Vector(0, 0, size.z()), Axes.Z, Axes.X);
      default ->
          frame(
              part.all("UserReferencePlanes", "UserReferencePlane").stream()
                  .filter(plane -> plane.number("ID") == id)
                  .findFirst()
                  .orElseThrow(
                      () ->
                          cut.refuse(
                              "is on the reference plane "
                                  + id
                                  + ", which is no long side and no plane of the part's own. Export it on side 1 to 4."))
                  .child("Position"));
    };
  }
}
