package org.plumbline.vision.scene;

/**
 * One thing in a frame, in the cell's frame.
 *
 * @param geometry a PLY file of its points or voxels, or a PNG file of its billboard
 * @param fit where its shape from the library lies, if it has one that fits
 */
public record SeenObject(
    Region region,
    Detection detection,
    Form form,
    double distanceM,
    Blob geometry,
    HuberIcp.@Nullable Fit fit) {

  public SeenObject with(Entity looks, double confidence) {
    return new SeenObject(
        region,
        new Detection(looks, detection.box(), confidence, detection.noise(), List.of(), List.of()),
        form,
        distanceM,
        geometry,
        fit);
  }
}
