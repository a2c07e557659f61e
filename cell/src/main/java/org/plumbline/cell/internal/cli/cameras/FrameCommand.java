package org.plumbline.cell.internal.cli.cameras;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.cli.common.Subcommand;
import org.plumbline.input.BadInput;
import org.plumbline.vision.frame.FrameFiles;
import org.plumbline.vision.frame.FrameFolder;
import org.plumbline.vision.frame.Shot;
import picocli.CommandLine.Option;

/** What the commands that read a folder of frames share. */
abstract class FrameCommand extends Subcommand {
  @Option(
      names = "--frames",
      required = true,
      paramLabel = "DIR",
      description = "A folder of RGB-D frames.")
  Path frames;

  @Option(
      names = "--camera",
      paramLabel = "FILE",
      description = "The camera file, or ROS camera_info, of frames that have none of their own.")
  @Nullable Path camera;

  @Option(
      names = "--depth-unit-m",
      paramLabel = "X",
      description =
          "The metres in one step of the depth images (default: the camera file's, or 0.001).")
  @Nullable Double depthUnitM;

  boolean hasSeveralFrames;

  /** The cell's camera file counts only if none is named. */
  FrameFolder folder(@Nullable Path cellsCamera) {
    if (depthUnitM != null && !(depthUnitM >= 1e-6 && depthUnitM <= 1)) {
      throw new BadInput(
          "--depth-unit-m is %s. Give 0.001 for millimetres, or 0.0001 for tenths of one."
              .formatted(depthUnitM));
    }
    return new FrameFolder(frames, camera == null ? cellsCamera : camera);
  }

  /** Goes on past a bad frame, so that one does not cost the rest, and then answers bad input. */
  int forEachFrame(FrameFolder folder, Consumer<Shot> action) {
    Set<String> problems = new HashSet<>();
    List<FrameFiles> all = folder.frames();
    hasSeveralFrames = all.size() > 1;
    for (FrameFiles frame : all) {
      attempt(frame, action, problems);
    }
    return problems.isEmpty() ? DONE : BAD_INPUT;
  }

  /** A problem that many frames share, such as their one camera file, is told once. */
  void attempt(FrameFiles frame, Consumer<Shot> action, Set<String> told) {
    try {
      action.accept(frame.read(depthUnitM));
    } catch (BadInput problem) {
      if (told.add(String.valueOf(problem.getMessage()))) {
        err().println(problem.getMessage());
      }
    }
  }
}
