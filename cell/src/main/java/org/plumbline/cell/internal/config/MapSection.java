package org.plumbline.cell.internal.config;

import static org.plumbline.cell.internal.config.Keys.number;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.input.Spelling;
import org.plumbline.input.YamlValue;
import org.plumbline.ontology.geometry.DepthImage;
import org.plumbline.ontology.geometry.Intrinsics;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.robot.kinematics.RoundedBox;
import org.plumbline.robot.motion.ConservativeOccupancy;
import org.plumbline.robot.motion.DistanceField;
import org.plumbline.robot.motion.VoxelGrid;
import org.plumbline.vision.frame.FrameFiles;
import org.plumbline.vision.frame.FrameFolder;
import org.plumbline.vision.frame.Shot;

/** The {@code map} of a cell file: one depth view, and the box of the cell that it is to fill. */
public record MapSection(DepthImage depth, Pose cellFromCamera, VoxelGrid grid) {
  /** {@code otherFrame} takes the place of the file's own choice. */
  static MapSection read(YamlValue section, @Nullable String otherFrame) {
    section.allowing("frames", "frame", "min_m", "max_m", "voxel_m", "near_m");
    VoxelGrid grid = grid(section);
    Path folder = section.get("frames").path();
    List<FrameFiles> frames = new FrameFolder(folder, null).frames();
    String name =
        otherFrame != null
            ? otherFrame
            : section.get("frame").map(YamlValue::text).orElse(frames.get(0).name());
    List<String> names = frames.stream().map(FrameFiles::name).toList();
    if (!names.contains(name)) {
      throw BadInput.in(
          folder, "there is no frame '" + name + "'. " + Spelling.suggest(name, names));
    }
    Shot shot = frames.get(names.indexOf(name)).read(null);
    double nearM = number(section, "near_m", 0, 10, 0);
    return new MapSection(beyond(nearM, shot.frame().depth()), shot.cellFromCamera(), grid)
        .checked(section);
  }

  public DistanceField field(List<RoundedBox> leftOut) {
    return DistanceField.of(grid, ConservativeOccupancy.of(depth, cellFromCamera, grid, leftOut));
  }

  /** With a wrong unit or pose the map would be empty, and every path would look clear. */
  private MapSection checked(YamlValue section) {
    Intrinsics lens = depth.intrinsics();
    boolean showsSomething =
        IntStream.range(0, lens.pixels())
            .filter(pixel -> depth.metres()[pixel] > 0)
            .mapToObj(
                pixel ->
                    cellFromCamera.apply(
                        lens.pointAt(
                            pixel % lens.width(),
                            Math.floorDiv(pixel, lens.width()),
                            depth.metres()[pixel])))
            .anyMatch(point -> grid.indexAround(point.x(), point.y(), point.z()) >= 0);
    if (!showsSomething) {
      throw section.refuse(
          "the frame shows nothing between min_m and max_m. Check them, the camera's pose and its depth unit.");
    }
    return this;
  }

  /** A camera on a wrist sees its own gripper, which has moved on by the time the map is used. */
  private static DepthImage beyond(double nearM, DepthImage depth) {
    float[] metres = depth.metres().clone();
    for (int i = 0; i < metres.length; i++) {
      metres[i] = metres[i] < nearM ? 0 : metres[i];
    }
    return new DepthImage(depth.intrinsics(), metres);
  }

  private static VoxelGrid grid(YamlValue section) {
    double voxelM = number(section, "voxel_m", 0.002, 0.2, 0.01);
    try {
      return VoxelGrid.covering(
          ArmSection.vector(section, "min_m"), ArmSection.vector(section, "max_m"), voxelM);
    } catch (IllegalArgumentException e) {
      throw section.refuse(
          e.getMessage() + ". Put min_m below max_m, and shrink the box or raise voxel_m.");
    }
  }
}
