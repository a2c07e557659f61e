package org.plumbline.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.plumbline.ontology.geometry.Vector;

/** Reads the items of an IFC body as solids, one for each piece. */
final class IfcSolids {
  private final IfcPlacements placements;
  private final IfcProfiles profiles;
  private final IfcMeshes meshes;
  private final Effort effort;
  private final Consumer<String> uncut;

  /** Each cut that cannot be made is reported by its type, and the piece is read without it. */
  IfcSolids(IfcPlacements placements, Effort effort, Consumer<String> uncut) {
    this.placements = placements;
    this.profiles = new IfcProfiles(placements);
    this.meshes = new IfcMeshes(placements);
    this.effort = effort;
    this.uncut = uncut;
  }

  /** A product's pieces, in the project's frame. */
  List<Solid> of(StepEntity product) {
    List<StepEntity> shapes = product.entity(6).entities(2);
    StepEntity body =
        shapes.stream()
            .filter(shape -> shape.text(1).equalsIgnoreCase("Body"))
            .findFirst()
            .or(
                () ->
                    shapes.stream()
                        .filter(shape -> shape.text(1).matches("(?i)|Body.*|Facetation"))
                        .findFirst())
            .orElseThrow(() -> new UnreadShape("axis or footprint, with no body"));
    return placed(items(body, 0), placements.at(product, 5));
  }

  /** The pieces, less an opening's body. */
  List<Solid> voided(List<Solid> pieces, StepEntity opening) {
    return cut(pieces, () -> cutters(of(opening)));
  }

  private List<Solid> items(StepEntity representation, int depth) {
    return representation.entities(3).stream().flatMap(item -> item(item, depth).stream()).toList();
  }

  private List<Solid> item(StepEntity item, int outerDepth) {
    int depth = IfcPlacements.deeper(item, outerDepth);
    return switch (item.type()) {
      case "IFCEXTRUDEDAREASOLID" -> extrusion(item);
      case "IFCMAPPEDITEM" -> {
        StepEntity map = item.entity(0);
        yield placed(
            items(map.entity(1), depth), placements.at(item, 1).after(placements.at(map, 0)));
      }
      case "IFCBOOLEANCLIPPINGRESULT", "IFCBOOLEANRESULT" -> {
        if (!item.text(0).equals("DIFFERENCE")) {
          throw new UnreadShape(item.type() + " " + item.text(0));
        }
        yield cut(item(item.entity(1), depth), () -> cutters(item.entity(2), depth));
      }
      case "IFCCSGSOLID" -> item(item.entity(0), depth);
      case "IFCBLOCK" ->
          placed(
              List.of(
                  Solid.of(
                      Lump.box(
                          new Vector(
                              placements.length(item, 1),
                              placements.length(item, 2),
                              placements.length(item, 3))))),
              placements.at(item, 0));
      case "IFCFACETEDBREP", "IFCFACETEDBREPWITHVOIDS" -> meshes.shells(List.of(item.entity(0)));
      case "IFCSHELLBASEDSURFACEMODEL", "IFCFACEBASEDSURFACEMODEL" ->
          meshes.shells(item.entities(0));
      case "IFCTRIANGULATEDFACESET" -> meshes.triangles(item);
      case "IFCPOLYGONALFACESET" -> meshes.polygons(item);
      default -> throw new UnreadShape(item.type());
    };
  }

  private List<Solid> extrusion(StepEntity item) {
    StepEntity area = item.entity(0);
    Vector by = IfcPlacements.direction(item, 2, Axes.Z).times(placements.length(item, 3));
    List<Solid> solids = new ArrayList<>();
    for (StepEntity profile :
        area.is("IFCCOMPOSITEPROFILEDEF") ? area.entities(2) : List.of(area)) {
      solids.add(Solid.of(Lump.extruded(enclosing(profile, profiles.profile(profile)), by)));
    }
    return placed(solids, placements.at(item, 1));
  }

  private static List<Vector> enclosing(StepEntity owner, List<Vector> corners) {
    if (corners.size() < 3) {
      throw new UnreadShape(owner.type() + " with no area");
    }
    return corners;
  }

  private List<Solid> placed(List<Solid> solids, Transform by) {
    effort.allow(solids.size());
    solids.forEach(solid -> effort.spend(600L * solid.faces().size()));
    return solids.stream().map(solid -> solid.placed(by)).toList();
  }

  private List<Solid> cut(List<Solid> pieces, Supplier<List<List<Plane>>> cutters) {
    List<Solid> left = pieces;
    try {
      for (List<Plane> cutter : cutters.get()) {
        left = left.stream().map(solid -> solid.minus(cutter, effort)).toList();
      }
    } catch (UnreadShape e) {
      uncut.accept(e.kind());
    }
    return left;
  }

  /** Convex spaces that together make up what is cut away. */
  private List<List<Plane>> cutters(StepEntity tool, int depth) {
    if (!tool.type().contains("HALFSPACE")) {
      return cutters(item(tool, depth));
    }
    StepEntity surface = tool.entity(0);
    if (!surface.is("IFCPLANE")) {
      throw new UnreadShape(surface.type());
    }
    // When the agreement flag is true, the normal points away from the half space.
    Transform base = placements.at(surface, 0);
    List<Plane> planes =
        new ArrayList<>(
            List.of(new Plane(base.origin(), base.z().times(tool.text(1).equals("T") ? 1 : -1))));
    if (tool.is("IFCPOLYGONALBOUNDEDHALFSPACE")) {
      Transform position = placements.at(tool, 2);
      Lump prism = Lump.extruded(enclosing(tool, profiles.curve(tool.entity(3), depth)), Axes.Z);
      convex(prism).stream()
          .filter(side -> Math.abs(side.normal().z()) < 0.5)
          .forEach(side -> planes.add(side.placed(position)));
    }
    return List.of(planes);
  }

  private List<List<Plane>> cutters(List<Solid> tools) {
    return tools.stream().flatMap(tool -> tool.lumps().stream()).map(this::convex).toList();
  }

  private List<Plane> convex(Lump lump) {
    return lump.asConvex(effort).orElseThrow(() -> new UnreadShape("concave solid"));
  }
}
