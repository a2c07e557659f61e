package org.plumbline.cell.internal.cli.cameras;

import static org.plumbline.cell.internal.json.Json.each;
import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.TextTable.fixed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.cell.internal.json.Json;
import org.plumbline.cell.internal.json.Matrix;
import org.plumbline.cell.internal.json.Rounded;
import org.plumbline.cell.internal.text.TextTable;
import org.plumbline.ontology.geometry.Vector;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Calibration;
import org.plumbline.vision.frame.CameraFile;
import org.plumbline.vision.frame.Document;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description = "Find where a camera stands, from four or more marked points.")
public final class CalibrateCommand extends Subcommand {
  private record Answer(
      boolean accepted,
      @Rounded double errorPx,
      @Rounded double errorM,
      @Rounded List<Double> pointErrorsPx,
      Matrix wallFromCamera) {}

  @Parameters(
      paramLabel = "POINTS",
      description = "A JSON or YAML list of {pixel: [column, row], wall_m: [x, y, z]}.")
  Path points;

  @Option(
      names = "--camera",
      required = true,
      paramLabel = "FILE",
      description = "The camera file, or ROS camera_info.")
  Path camera;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the camera file here as JSON, with its wall_from_camera.")
  @Nullable Path out;

  @Option(
      names = "--most-error-px",
      paramLabel = "X",
      description =
          "Refuse a result that misses the marks by more, as a root mean square (default: 3).")
  Double mostErrorPx = 3.0;

  @Override
  public Integer call() {
    Blob cameraFile = Blob.read(camera);
    Calibration result = Calibration.of(CameraFile.read(cameraFile), Blob.read(points));
    double errorPx = result.rms(Calibration.Miss::pixels);
    boolean isGood = errorPx <= mostErrorPx;
    Matrix pose = Matrix.rounded(result.wallFromCamera().rows());
    if (isGood && out != null) {
      ObjectNode whole = (ObjectNode) Document.parse(cameraFile).node();
      whole.properties().removeIf(field -> field.getKey().matches("(?i)(wall|cell)_from_camera"));
      write(out, (whole.set("wall_from_camera", Json.tree(pose)).toPrettyString() + "\n"));
    }
    if (json) {
      List<Double> misses = each(result.misses(), Calibration.Miss::pixels);
      printJson(new Answer(isGood, errorPx, result.rms(Calibration.Miss::metres), misses, pose));
    } else {
      print(result, pose, isGood);
    }
    return isGood ? DONE : ANSWER_IS_NO;
  }

  private void print(Calibration result, Matrix pose, boolean isGood) {
    TextTable table = new TextTable("point", "error_px", "error_mm");
    for (int i = 0; i < result.misses().size(); i++) {
      Calibration.Miss miss = result.misses().get(i);
      table.row(i + 1, fixed(miss.pixels(), 2), fixed(1000 * miss.metres(), 1));
    }
    Vector at = result.wallFromCamera().positionM();
    out().println(table);
    out()
        .printf(
            Locale.ROOT,
            "The camera is at (%.3f, %.3f, %.3f) m. The error is %.2f px, or %.1f mm on the wall.%n",
            at.x(),
            at.y(),
            at.z(),
            result.rms(Calibration.Miss::pixels),
            1000 * result.rms(Calibration.Miss::metres));
    if (!isGood) {
      out()
          .println(
              "That is too much to use. Check the points with the largest errors, and the lens's figures.");
    } else {
      out()
          .println(
              out == null ? "\"wall_from_camera\": " + Json.write(pose) : "Wrote " + out + ".");
    }
    if (result.misses().size() < 6) {
      warn("with so few points a wrong mark can hide in a small error. Mark six or more.");
    }
  }
}
