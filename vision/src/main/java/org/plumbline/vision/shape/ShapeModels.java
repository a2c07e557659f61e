package org.plumbline.vision.shape;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Box;
import org.plumbline.ontology.geometry.ConvexHull;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.ShapeModel;

/**
 * Makes {@link ShapeModel}s, from the files of a shape library or from a thing's observed points.
 */
public final class ShapeModels {
  private static final int POINTS = 3000;

  /** What a mesh encloses. Its volume is negative if its faces point inwards. */
  private record Bulk(double volume, Vector centre) {
    static Bulk of(Mesh mesh) {
      Vector apex = Bounds.of(mesh.corners()).centerM();
      double volume = 0;

      Vector moment = Vector.ZERO;

      for (int i = 0; i < mesh.triangles(); i++) {
        Vector normal = mesh.normal(i);
        Vector first = mesh.corners().point(3 * i);
        double cone = normal.dot(first.minus(apex)) / 6;
        Vector cornerSum =
            apex.plus(first)
                .plus(mesh.corners().point(3 * i + 1))
                .plus(mesh.corners().point(3 * i + 2));
        volume += cone;
        moment = moment.plus(cornerSum.times(cone / 4));
      }
      return new Bulk(volume, moment.times(1 / volume));
    }
  }

  private ShapeModels() {}

  /** Every mesh in a folder, or the one that a file holds. */
  public static List<ShapeModel> in(Path path, Consumer<String> warnings) {
    Collection<Path> files =
        Files.isDirectory(path) ? ShapeLibrary.filesIn(path).values() : List.of(path);
    return files.stream().map(file -> read(file, warnings)).toList();
  }

  /**
   * A closed mesh around what a camera saw of a thing, carried straight down to what it stands on.
   * It is convex, so it fills any hollow. Nothing, if the points enclose no space.
   */
  public static Optional<Mesh> fittedTo(PointCloud seen, double floorZ) {
    if (seen.size() < 4) {
      return Optional.empty();
    }
    List<Vector> points = Sight.withoutStrays(seen);
    return ConvexHull.of(
            PointCloud.of(
                points.stream()
                    .flatMap(point -> Stream.of(point, new Vector(point.x(), point.y(), floorZ)))
                    .toList()))
        .map(hull -> new Mesh(hull.triangles()));
  }

  /** The model of a closed mesh that has no file. */
  public static ShapeModel of(String name, Mesh mesh) {
    return model(name, name, mesh, Map.of(), warning -> {});
  }

  private static ShapeModel read(Path file, Consumer<String> warnings) {
    MeshFile read = MeshFile.read(file, warnings);
    return model(read.name(), file.toString(), read.mesh(), read.frames(), warnings);
  }

  private static ShapeModel model(
      String name, String source, Mesh mesh, Map<String, Pose> named, Consumer<String> warnings) {
    Mesh hull =
        ConvexHull.of(mesh.corners())
            .map(around -> new Mesh(around.triangles()))
            .orElseThrow(
                () ->
                    BadInput.in(
                        source, "the mesh is flat, so it has no weight. Export the whole solid."));
    List<Vector> corners = hull.corners().stream().distinct().toList();
    Bulk outer = Bulk.of(hull);
    Bulk own = Bulk.of(mesh);
    boolean isClosed = !mesh.isOpen() && Math.abs(own.volume) > 1e-3 * outer.volume;
    if (!isClosed) {
      warnings.accept(
          source
              + " is not closed, so it is weighed as its convex hull. If it was cut short, copy it again.");
    }
    Bulk bulk = isClosed ? own : outer;
    Surface surface = mesh.surface(POINTS, 1);
    Box bounds = Box.around(corners, 0);
    Map<String, Pose> frames =
        new TreeMap<>(
            Map.of(
                "centre_of_mass",
                Pose.at(bulk.centre),
                "top",
                Pose.at(bounds.point(0, 0, bounds.top())),
                "bottom",
                Pose.at(bounds.point(0, 0, bounds.bottom()))));
    frames.putAll(named);
    return new ShapeModel(
        name,
        mesh.corners(),
        surface.points(),
        surface.normals().map(normal -> normal.times(own.volume < 0 ? -1 : 1)),
        corners,
        bulk.centre,
        Math.abs(bulk.volume),
        Math.abs(own.volume) >= ConvexParts.CONVEX_SHARE * outer.volume
            ? List.of(corners)
            : ConvexParts.of(mesh),
        RestingPoses.of(hull, corners, bulk.centre),
        Collections.unmodifiableMap(frames));
  }
}
