package org.plumbline.cell.internal.cli.cameras;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.FrameJson;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.Matrix;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Document;
import org.plumbline.vision.frame.Shot;
import org.plumbline.vision.scene.SceneOverlay;
import org.plumbline.vision.scene.ShapeFit;
import org.plumbline.vision.shape.ShapeLibrary;
import org.plumbline.vision.shape.Similarity;
import org.plumbline.vision.shape.Surface;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "refine", description = "Refine a mesh's rough pose against RGB-D frames, by ICP.")
public final class RefineCommand extends FrameCommand {
  private record Answer(
      String frame, @JsonUnwrapped FrameJson.Fit fit, @Nullable Matrix cameraFromMesh) {}

  @Parameters(paramLabel = "MESH", description = "An OBJ, STL or PLY file.")
  Path mesh;

  @Option(
      names = "--pose",
      required = true,
      paramLabel = "FILE",
      description = "JSON or YAML with camera_from_mesh: 4×4 rows, in metres.")
  Path pose;

  @Option(
      names = "--keep-scale",
      description = "The mesh has the part's true size, so find only its pose.")
  boolean keepScale;

  @Mixin Overlays overlays;

  private boolean allFit = true;

  @Override
  public Integer call() {
    Pose rough = Document.parse(Blob.read(pose)).get("camera_from_mesh").pose();
    Surface shape = ShapeLibrary.surfaceOf(mesh, this::warn);
    int exit = forEachFrame(folder(null), shot -> refine(shot, shape, rough));
    return exit == DONE && !allFit ? ANSWER_IS_NO : exit;
  }

  private void refine(Shot shot, Surface shape, Pose rough) {
    ShapeFit fit = ShapeFit.near(rough, shape, shot.frame(), !keepScale);
    Similarity refined = fit.icp().cloudFromShape();
    boolean fits = fit.isGood();
    allFit &= fits;
    overlays.write(
        shot, hasSeveralFrames, () -> SceneOverlay.of(shot.frame(), shape, rough, refined));
    Matrix rows = Matrix.rounded(refined.rows());
    if (json) {
      printJson(new Answer(shot.name(), FrameJson.of(fit), fits ? rows : null));
    } else if (fits) {
      out()
          .printf(
              Locale.ROOT,
              "%s: moved %.1f mm and turned %.1f°, at scale %.3f. %.0f%% of its near side agrees, to %.1f mm.%n  camera_from_mesh: %s%n",
              shot.name(),
              1000 * rough.apply(shape.centre()).distanceTo(refined.apply(shape.centre())),
              Math.toDegrees(rough.angleRadTo(refined.pose())),
              refined.scale(),
              100 * fit.agreement(),
              1000 * fit.icp().rmsM(),
              Json.write(rows));
    } else {
      out().println(shot.name() + ": the mesh fits nothing near that pose.");
    }
  }
}
