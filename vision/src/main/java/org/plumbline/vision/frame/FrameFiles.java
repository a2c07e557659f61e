package org.plumbline.vision.frame;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.RgbdFrame;

/**
 * The files of one frame. Any may be missing, which is reported when it is needed.
 *
 * @param stem the folder and the frame's name, for messages
 * @param regions what an outside segmenter found in it
 */
public record FrameFiles(
    String name,
    Path stem,
    @Nullable Path colour,
    @Nullable Path depth,
    @Nullable Path camera,
    @Nullable Path regions) {

  public boolean isWhole() {
    return colour != null && depth != null && camera != null;
  }

  /** Reads it, with this unit of depth in place of the camera file's if one is given. */
  public Shot read(@Nullable Double depthUnitM) {
    if (colour == null) {
      throw BadInput.in(stem, "the frame has no colour image. Add " + name + ".color.png or .jpg.");
    }
    if (depth == null) {
      throw BadInput.in(stem, "the frame has no depth image. Add " + name + ".depth.png.");
    }
    if (camera == null) {
      throw BadInput.in(
          stem,
          "the frame has no camera file. Add "
              + name
              + ".camera.json, or one camera.json or camera_info.yaml for the whole folder.");
    }
    CameraFile stated = CameraFile.read(camera, name);
    CameraFile used = depthUnitM == null ? stated : stated.withDepthUnit(depthUnitM);
    RgbdFrame frame = used.develop(Blob.read(colour), Blob.read(depth));
    Path list = regions;
    return new Shot(
        name,
        used.name(),
        frame,
        list == null
            ? null
            : Regions.read(
                Blob.read(list),
                mask -> Blob.read(list.resolveSibling(mask.replace('\\', '/'))),
                used,
                frame.intrinsics()));
  }

  /** When its newest image was written. */
  public Instant writtenAt() {
    return Stream.of(colour, depth)
        .filter(Objects::nonNull)
        .map(file -> Instant.ofEpochMilli(file.toFile().lastModified()))
        .max(Comparator.naturalOrder())
        .orElse(Instant.EPOCH);
  }
}
