package org.plumbline.cell;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plumbline.ontology.geometry.PointCloud;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.shape.Bounds;
import org.plumbline.vision.shape.Mesh;
import org.plumbline.vision.shape.Ply;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.TwoStageAlignment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "align",
    description = "Find a mesh's pose and scale from partial point clouds, with no first guess.")
@SuppressWarnings("NullAway.Init") // Picocli fills in the fields.
final class AlignCommand extends Subcommand {
  /** No depth camera sees this far, so such a cloud is in millimetres. */
  private static final double FARTHEST_M = 50;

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
      Optional<TwoStageAlignment.Match> best = alignment.align(cloud);
      exit = best.filter(TwoStageAlignment.Match::fits).isPresent() ? exit : ANSWER_IS_NO;
      out().println(json ? asJson(file, cloud, best) : file + ": " + asText(cloud, best));
    }
    return exit;
  }

  private static ObjectNode asJson(
      Path file, PointCloud cloud, Optional<TwoStageAlignment.Match> best) {
    Optional<Similarity> found =
        best.filter(TwoStageAlignment.Match::fits).map(TwoStageAlignment.Match::cloudFromMesh);
    ObjectNode answer = Json.object().put("cloud", file.toString()).put("points", cloud.size());
    // Not rounded: the scale of a mesh in millimetres leaves few digits in six places.
    answer.putPOJO("cloud_from_mesh", found.map(Similarity::rows).orElse(null));
    return answer
        .put("scale", found.map(Similarity::scale).orElse(null))
        .put("rms_m", best.map(match -> SightJson.rounded(match.rmsM())).orElse(null))
        .put("inlier_share", best.map(match -> SightJson.rounded(match.inlierShare())).orElse(null))
        .put("seen_share", best.map(match -> SightJson.rounded(match.seenShare())).orElse(null));
  }

  private static String asText(PointCloud cloud, Optional<TwoStageAlignment.Match> best) {
    if (best.isEmpty()) {
      return "nothing fits "
          + Wording.count(cloud.size(), "point", "points")
          + ". It takes "
          + TwoStageAlignment.FEWEST_POINTS
          + " or more, spread over the thing.";
    }
    TwoStageAlignment.Match match = best.get();
    String fit =
        String.format(
            Locale.ROOT,
            "%.0f%% of the points lie on it, to %.1f mm, and they fill %.0f%% of its outline.",
            100 * match.inlierShare(),
            1000 * match.rmsM(),
            100 * match.seenShare());
    return match.fits()
        ? String.format(
            Locale.ROOT,
            "at scale %.4g, %s%n  cloud_from_mesh: %s",
            match.cloudFromMesh().scale(),
            fit,
            SightJson.rows(match.cloudFromMesh().rows()))
        : "the mesh does not fit. At best " + fit;
  }
}
