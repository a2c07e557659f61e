package org.plumbline.cell.internal.cli.arms;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.cell.internal.text.TwinWording;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.ontology.twin.Shape;
import org.plumbline.ontology.twin.ShapeModel;
import org.plumbline.robot.twin.Bullet;
import org.plumbline.robot.twin.ConvexPieces;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.ShapeModels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shapes",
    description = "Show how the twin reads a folder of meshes, or fit a mesh to a thing's points.")
public final class ShapesCommand extends Subcommand {
  /** {@code convexPieces} is null where they could not be worked out. */
  private record Answer(
      String name,
      int triangles,
      double volumeM3,
      @Nullable Integer convexPieces,
      @Rounded Vector sizeM,
      List<Rest> restingPoses,
      Map<String, Frame> frames) {}

  private record Rest(@Rounded double tipDeg, @Rounded Vector down) {}

  private record Frame(@Rounded Vector positionM, @Rounded Vector rpyDeg) {}

  @Parameters(
      paramLabel = "PATH",
      description =
          "An OBJ, STL or PLY mesh, or a folder of them. With --fit, a PLY file of points.")
  Path path;

  @Option(
      names = "--fit",
      paramLabel = "OUT",
      description = "Write a closed OBJ mesh around the points, which have z up.")
  @Nullable Path fitted;

  @Option(
      names = "--floor-m",
      paramLabel = "Z",
      description =
          "With --fit, the height of what the thing stands on (default: its lowest point).")
  @Nullable Double floorZ;

  @Override
  public Integer call() {
    List<ShapeModel> models = ShapeModels.in(fitted == null ? path : fit(fitted), this::warn);
    Optional<String> problem =
        models.stream().anyMatch(ConvexPieces::isNeeded) ? Bullet.problem() : Optional.empty();
    problem.ifPresent(why -> warn("hollow shapes are not divided into convex pieces. " + why));
    TextTable table =
        new TextTable(
            "shape", "triangles", "size (m)", "litres", "convex pieces", "resting poses", "frames");
    for (ShapeModel model : models) {
      Integer pieces =
          problem.isPresent() && ConvexPieces.isNeeded(model)
              ? null
              : ConvexPieces.of(model).size();
      Shape shape = Shape.of(model);
      table.row(
          model.name(),
          String.valueOf(shape.triangles()),
          TwinWording.listed(shape.boundsM(), 3),
          fixed(1000 * model.volume(), 3),
          Objects.toString(pieces, "unknown"),
          String.valueOf(shape.restingPoses()),
          String.join(", ", shape.frames()));
      if (json) {
        Map<String, Frame> frames = new LinkedHashMap<>();
        model
            .frames()
            .forEach((name, at) -> frames.put(name, new Frame(at.positionM(), at.turnDeg())));
        List<Rest> rests = each(model.rests(), rest -> new Rest(rest.tipDeg(), rest.down()));
        printJson(
            new Answer(
                model.name(),
                shape.triangles(),
                model.volume(),
                pieces,
                shape.boundsM(),
                rests,
                frames));
      }
    }
    if (!json) {
      out().print(table);
    }
    return DONE;
  }

  private Path fit(Path out) {
    if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".obj")) {
      throw BadInput.in(out, "the mesh is written as OBJ. End its name in .obj.");
    }
    PointCloud points = Ply.points(Blob.read(path));
    String flat = "the points enclose no space. If they are all of a flat top, give --floor-m.";
    if (points.size() == 0) {
      throw BadInput.in(path, flat);
    }
    double floor = floorZ != null ? floorZ : Bounds.of(points).bottom();
    Mesh mesh = ShapeModels.fittedTo(points, floor).orElseThrow(() -> BadInput.in(path, flat));
    write(out, mesh.asObj());
    return out;
  }
}
