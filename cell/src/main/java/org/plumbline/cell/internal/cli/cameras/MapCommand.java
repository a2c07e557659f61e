package org.plumbline.cell.internal.cli.cameras;

import static org.plumbline.cell.internal.text.OutputFile.write;
import static org.plumbline.cell.internal.text.Wording.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.camera.FrameJson;
import org.plumbline.cell.internal.config.CameraSection;
import org.plumbline.cell.internal.text.Wording;
import org.plumbline.input.BadInput;
import org.plumbline.vision.map.MapFile;
import org.plumbline.vision.map.MapPicture;
import org.plumbline.vision.map.VoxelMap;
import org.plumbline.vision.shape.Ply;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "map", description = "Fuse RGB-D frames into one map of occupied and free voxels.")
public final class MapCommand extends FrameCommand {
  private record Answer(@JsonUnwrapped FrameJson.Voxels voxels, int frames) {}

  @Option(
      names = "--voxel-m",
      paramLabel = "X",
      description = "The side of a voxel (default: 0.02).")
  Double voxelM = CameraSection.USUAL_VOXEL_M;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the map, as a cell keeps it.")
  @Nullable Path out;

  @Option(
      names = "--ply",
      paramLabel = "FILE",
      description = "Write the centres of the occupied voxels.")
  @Nullable Path ply;

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description = "Write a PNG of the map from three sides.")
  @Nullable Path picture;

  private int fused;

  @Override
  public Integer call() {
    if (!(voxelM >= CameraSection.FINEST_VOXEL_M && voxelM <= 1)) {
      throw new BadInput("--voxel-m is " + voxelM + ". Give a number from 0.005 to 1, in metres.");
    }
    VoxelMap map = new VoxelMap(voxelM);
    int exit =
        forEachFrame(
            folder(null),
            shot -> {
              map.insert(shot.frame().depth(), shot.cellFromCamera(), List.of());
              fused++;
            });
    if (fused == 0) {
      return exit;
    }
    if (out != null) {
      write(out, MapFile.bytesOf(map));
    }
    if (ply != null) {
      write(ply, Ply.of(map.occupied()));
    }
    if (picture != null) {
      write(picture, MapPicture.of(map));
    }
    print(
        new Answer(FrameJson.of(map), fused),
        format(
            "%s: %d voxels of %.0f mm are occupied, and %d are free.",
            Wording.count(fused, "frame", "frames"),
            map.occupied().size(),
            1000 * voxelM,
            map.freeCount()));
    return exit;
  }
}
