package org.plumbline.vision.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.geometry.Pose;
import org.plumbline.ontology.geometry.RgbdFrame;

/**
 * A frame, with where it came from.
 *
 * @param cameraFile what to correct if its calibration proves wrong
 * @param regions what an outside segmenter found in it, or null if none was run
 */
public record Shot(
    String name, String cameraFile, RgbdFrame frame, @Nullable List<Region> regions) {

  /** Where the camera stood, which must be known. */
  public Pose cellFromCamera() {
    return frame
        .cellFromCamera()
        .orElseThrow(
            () ->
                BadInput.in(
                    cameraFile,
                    "there is no wall_from_camera. Add it, or find it with 'plumbline calibrate'."));
  }
}
