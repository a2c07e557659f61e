package org.plumbline.ontology.geometry;

/** For each pixel, the distance along the camera's z in metres, or 0 where there is no reading. */
public final class DepthImage {
  private final Intrinsics intrinsics;
  private final float[] metres;

  /** Takes over the array, which runs row by row from the top. Do not change it afterwards. */
  public DepthImage(Intrinsics intrinsics, float[] metres) {
    if (metres.length != intrinsics.pixels()) {
      throw new IllegalArgumentException(
          metres.length + " depths for " + intrinsics.pixels() + " pixels");
    }
    this.intrinsics = intrinsics;
    this.metres = metres;
  }

  public Intrinsics intrinsics() {
    return intrinsics;
  }

  public float at(int column, int row) {
    return metres[row * intrinsics.width() + column];
  }

  /** The depths themselves, not a copy, for hot loops that only read them. */
  public float[] metres() {
    return metres;
  }
}
