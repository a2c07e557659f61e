package org.plumbline.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plumbline.ontology.geometry.Vector;

/** Reads an IFC file's points, directions and placements, with lengths in metres. */
final class IfcPlacements {
  static final int DEEPEST_NESTING = 200;

  private static final Map<String, Double> PREFIXES =
      Map.of("", 1.0, "KILO", 1e3, "DECI", 0.1, "CENTI", 0.01, "MILLI", 1e-3, "MICRO", 1e-6);

  private final double metresPerUnit;

  IfcPlacements(double metresPerUnit) {
    this.metresPerUnit = metresPerUnit;
  }

  /** The project's unit of length, in metres. */
  static Optional<Double> declaredUnit(StepFile file) {
    return file.all("IFCPROJECT"::equals).stream()
        .filter(project -> project.has(8))
        .flatMap(project -> project.entity(8).entities(0).stream())
        .filter(unit -> unit.text(1).equals("LENGTHUNIT"))
        .findFirst()
        .map(unit -> metres(unit, 0));
  }

  private static double metres(StepEntity unit, int depth) {
    if (!unit.is("IFCSIUNIT")) {
      StepEntity measure = unit.entity(3);
      return measure.number(0) * metres(measure.entity(1), deeper(unit, depth));
    }
    Double factor = PREFIXES.get(unit.text(2));
    if (factor == null) {
      throw unit.refuse("has a prefix that no building is measured in");
    }
    return factor;
  }

  /** Counts one more level of references, and so ends any that run in a circle. */
  static int deeper(StepEntity entity, int depth) {
    if (depth >= DEEPEST_NESTING) {
      throw entity.refuse(
          "contains itself, or is nested past the limit of " + DEEPEST_NESTING + " levels");
    }
    return depth + 1;
  }

  double length(StepEntity entity, int index) {
    return entity.number(index) * metresPerUnit;
  }

  Vector point(StepEntity point) {
    return vector(point, point.numbers(0)).times(metresPerUnit);
  }

  List<Vector> pointList(StepEntity list) {
    return list.rows(0).stream().map(row -> vector(list, row).times(metresPerUnit)).toList();
  }

  static Vector direction(StepEntity owner, int index, Vector absent) {
    if (!owner.has(index)) {
      return absent;
    }
    StepEntity direction = owner.entity(index);
    Vector vector = vector(direction, direction.numbers(0));
    if (vector.length() == 0) {
      throw direction.refuse("points nowhere");
    }
    return vector.unit();
  }

  private static Vector vector(StepEntity owner, List<Double> numbers) {
    if (numbers.size() < 2 || numbers.size() > 3) {
      throw owner.refuse("needs two or three coordinates, with decimal points");
    }
    return new Vector(numbers.get(0), numbers.get(1), numbers.size() == 3 ? numbers.get(2) : 0);
  }

  /** The placement in an attribute, which may be left unset. */
  Transform at(StepEntity owner, int index) {
    return at(owner, index, 0);
  }

  private Transform at(StepEntity owner, int index, int depth) {
    if (!owner.has(index)) {
      return Transform.IDENTITY;
    }
    StepEntity placement = owner.entity(index);
    int next = deeper(placement, depth);
    return switch (placement.type()) {
      case "IFCLOCALPLACEMENT" -> at(placement, 0, next).after(at(placement, 1, next));
      case "IFCAXIS2PLACEMENT3D" ->
          frame(
              point(placement.entity(0)),
              direction(placement, 1, Axes.Z),
              direction(placement, 2, Axes.X));
      case "IFCAXIS2PLACEMENT2D" ->
          frame(point(placement.entity(0)), Axes.Z, direction(placement, 1, Axes.X));
      case "IFCCARTESIANTRANSFORMATIONOPERATOR3D",
          "IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM" ->
          operator(placement);
      default -> throw new UnreadShape(placement.type());
    };
  }

  private static Transform frame(Vector origin, Vector z, Vector x) {
    return Transform.frame(origin, z, z.cross(x).length() < 1e-9 ? Axes.Y : x);
  }

  /** Unlike a placement, an operator may scale and mirror. */
  private Transform operator(StepEntity operator) {
    Transform axes =
        frame(
            point(operator.entity(2)),
            direction(operator, 4, Axes.Z),
            direction(operator, 0, Axes.X));
    double mirror = direction(operator, 1, axes.y()).dot(axes.y()) < 0 ? -1 : 1;
    double scale = operator.number(3, 1);
    return axes.after(
        Transform.scaling(scale, mirror * operator.number(5, scale), operator.number(6, scale)));
  }
}
