package org.plumbline.cell.internal.cli.cameras;

import static org.plumbline.cell.internal.text.Wording.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.Matrix;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.TwoStageAlignment;
import org.plumbline.vision.shape.TwoStageAlignment.Match;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "align",
    description = "Find a mesh's pose and scale from partial point clouds, with no first guess.")
public final class AlignCommand extends Subcommand {
  /** No depth camera sees this far, so such a cloud is in millimetres. */
  private static final double FARTHEST_M = 50;

  /** The matrix is not rounded: the scale of a mesh in millimetres has few digits in six places. */
  private record Answer(
      Path cloud,
      int points,
      Optional<Matrix> cloudFromMesh,
      Optional<Double> scale,
      @Rounded Optional<Double> rmsM,
      @Rounded Optional<Double> inlierShare,
      @Rounded Optional<Double> seenShare) {}

  @Parameters(
      index = "0",
      paramLabel = "MESH",
      description = "An OBJ, STL or PLY file, at any scale.")
  Path mesh;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "CLOUD",
      description = "A PLY file of the thing's points alone, in the camera's frame.")
  List<Path> clouds;

  @Override
  public Integer call() {
    Mesh shape = Mesh.read(Blob.read(mesh));
    if (shape.likelyUnitM() != 1) {
      warn(
          mesh
              + " is too big to be in metres, and may be in millimetres. The scale takes its own unit to the cloud's.");
    }
    if (shape.isOpen()) {
      warn(mesh + " is not closed. If it was cut short, copy it again.");
    }
    TwoStageAlignment alignment = new TwoStageAlignment(shape);
    int exit = DONE;
    for (Path file : clouds) {
      PointCloud cloud = Ply.points(Blob.read(file));
      if (cloud.size() > 0 && Bounds.of(cloud).centerM().length() > FARTHEST_M) {
        warn(
            file + " lies too far from the camera to be in metres. The answer is in its own unit.");
      }
      Optional<Match> best = alignment.align(cloud);
      exit = best.filter(Match::fits).isPresent() ? exit : ANSWER_IS_NO;
      print(asJson(file, cloud, best), file + ": " + asText(cloud, best));
    }
    return exit;
  }

  private static Answer asJson(Path file, PointCloud cloud, Optional<Match> best) {
    Optional<Similarity> found = best.filter(Match::fits).map(Match::cloudFromMesh);
    return new Answer(
        file,
        cloud.size(),
        found.map(Similarity::rows).map(Matrix::of),
        found.map(Similarity::scale),
        best.map(Match::rmsM),
        best.map(Match::inlierShare),
        best.map(Match::seenShare));
  }

  private static String asText(PointCloud cloud, Optional<Match> best) {
    if (best.isEmpty()) {
      return "nothing fits %s. It takes %s or more, spread over the thing."
          .formatted(
              Wording.count(cloud.size(), "point", "points"), TwoStageAlignment.FEWEST_POINTS);
    }
    Match match = best.get();
    String fit =
        format(
            "%.0f%% of the points lie on it, to %.1f mm, and they fill %.0f%% of its outline.",
            100 * match.inlierShare(), 1000 * match.rmsM(), 100 * match.seenShare());
    return match.fits()
        ? format(
            "at scale %.4g, %s%n  cloud_from_mesh: %s",
            match.cloudFromMesh().scale(),
            fit,
            Json.write(Matrix.rounded(match.cloudFromMesh().rows())))
        : "the mesh does not fit. At best " + fit;
  }
}
