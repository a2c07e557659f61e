package org.plumbline.vision.scene;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.scene.Detection;
import org.plumbline.ontology.scene.Entity;
import org.plumbline.ontology.sight.Form;
import org.plumbline.vision.frame.Blob;
import org.plumbline.vision.frame.Region;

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
    @Nullable ShapeFit fit) {

  public SeenObject with(Entity looks, double confidence) {
    return new SeenObject(
        region,
        new Detection(
            looks,
            detection.box(),
            confidence,
            detection.noise(),
            List.of(),
            List.of(),
            detection.shapeTurnDeg()),
        form,
        distanceM,
        geometry,
        fit);
  }
}
