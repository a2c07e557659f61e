package org.plumbline.robot.twin;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.twin.ShapeModel;

/**
 * What the cell file says of the twin.
 *
 * @param graspsFile where an outside predictor keeps its latest grasps, if there is one
 * @param asksForMaterials the model chooses the material of a thing that states none
 */
public record TwinSetup(
    List<ShapeModel> shapes,
    Materials materials,
    @Nullable Path graspsFile,
    boolean asksForMaterials) {}
