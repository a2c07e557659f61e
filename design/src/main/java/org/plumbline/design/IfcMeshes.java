package org.plumbline.design;

import java.util.List;
import java.util.function.Function;
import org.plumbline.ontology.geometry.Vector;

/** Reads faceted and tessellated IFC shapes, one of which may hold several pieces. */
final class IfcMeshes {
  /** A face, with whatever tells its corners from others at the same place. */
  private record Face(List<Vector> corners, List<?> identities) {}

  private final IfcPlacements placements;

  IfcMeshes(IfcPlacements placements) {
    this.placements = placements;
  }

  List<Solid> shells(List<StepEntity> shells) {
    return pieces(
        shells.stream()
            .flatMap(shell -> shell.entities(0).stream())
            .flatMap(face -> face.entities(0).stream())
            .map(this::loop)
            .toList());
  }

  private Face loop(StepEntity bound) {
    StepEntity loop = bound.entity(0);
    if (!loop.is("IFCPOLYLOOP")) {
      throw new UnreadShape(loop.type());
    }
    List<StepEntity> corners = loop.entities(0);
    return new Face(
        corners.stream().map(placements::point).toList(),
        corners.stream().map(StepEntity::id).toList());
  }

  List<Solid> triangles(StepEntity set) {
    // IFC4 first had indices of normals in the last place, as a list of lists.
    boolean remapped =
        set.has(4)
            && set.attributes().get(4) instanceof StepValue.Items list
            && list.values().stream().allMatch(StepValue.Real.class::isInstance);
    return indexed(set, set.rows(3), remapped ? set.numbers(4) : List.of());
  }

  List<Solid> polygons(StepEntity set) {
    return indexed(
        set,
        set.entities(2).stream().map(face -> face.numbers(0)).toList(),
        set.has(3) ? set.numbers(3) : List.of());
  }

  private List<Solid> indexed(StepEntity set, List<List<Double>> faces, List<Double> remapping) {
    List<Vector> listed = placements.pointList(set.entity(0));
    List<Vector> points = remapping.isEmpty() ? listed : IfcProfiles.pick(set, listed, remapping);
    return pieces(
        faces.stream()
            .map(indices -> new Face(IfcProfiles.pick(set, points, indices), indices))
            .toList());
  }

  /** Pieces that touch keep corners of their own, unless the file gives each face its own too. */
  private static List<Solid> pieces(List<Face> all) {
    List<Face> faces = all.stream().filter(face -> face.corners().size() > 2).toList();
    List<Lump> lumps = lumps(faces, Face::identities);
    if (lumps.stream().anyMatch(Lump::isFlat)) {
      // The rim of a hole through a piece hangs together with no face of it, and adds nothing.
      lumps = lumps(faces, Face::corners);
    }
    List<Lump> bodies = lumps.stream().filter(lump -> !lump.isFlat()).toList();
    return (bodies.isEmpty() ? lumps : bodies).stream().map(Solid::of).toList();
  }

  private static List<Lump> lumps(List<Face> faces, Function<Face, List<?>> joinedBy) {
    return Clusters.sharing(faces, joinedBy).stream()
        .map(group -> new Lump(group.stream().map(Face::corners).toList()))
        .toList();
  }
}
