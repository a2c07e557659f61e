package org.plumbline.ontology.sight;

/**
 * What the rules made of the wall in one frame.
 *
 * @param bump why the camera is thought to have moved, or null
 */
public record WallView(
    List<Sighting> sightings, List<Misplacement> misplaced, List<Outline> occupied, @Nullable String bump) {}
