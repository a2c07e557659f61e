package org.plumbline.ontology.sight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.geometry.Outline;

/**
 * What the rules made of the wall in one frame.
 *
 * @param bump why the camera is thought to have moved, or null
 */
public record WallView(
    List<Sighting> sightings,
    List<Misplacement> misplaced,
    List<Outline> occupied,
    @Nullable String bump) {}
