package org.plumbline.ontology.geometry;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A colour image and a depth image of one moment, pixel on pixel and free of lens distortion. */
public final class RgbdFrame {
  private final byte[] rgb;
  private final DepthImage depth;
  private final @Nullable Pose cellFromCamera;

  /**
   * Takes over the array of red, green and blue for each pixel in turn.
   *
   * @param cellFromCamera where the camera was, if that is known. A wall's frame is its cell's.
   */
  public RgbdFrame(byte[] rgb, DepthImage depth, @Nullable Pose cellFromCamera) {
    if (rgb.length != 3 * depth.intrinsics().pixels()) {
      throw new IllegalArgumentException("the colour and the depth differ in size");
    }
    this.rgb = rgb;
    this.depth = depth;
    this.cellFromCamera = cellFromCamera;
  }

  /** The colours themselves, not a copy, for hot loops that only read them. */
  public byte[] rgb() {
    return rgb;
  }

  public DepthImage depth() {
    return depth;
  }

  public Intrinsics intrinsics() {
    return depth.intrinsics();
  }

  public Optional<Pose> cellFromCamera() {
    return Optional.ofNullable(cellFromCamera);
  }

  public RgbdFrame seenFrom(Pose cellFromCamera) {
    return new RgbdFrame(rgb, depth, cellFromCamera);
  }
}
