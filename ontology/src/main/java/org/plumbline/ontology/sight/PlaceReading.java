package org.plumbline.ontology.sight;

/**
 * What one frame shows at a member's place, measured in slices along its length.
 *
 * @param seenShare the share of its length that is in view, has depth, and is not covered
 * @param seenM that length
 * @param filledShare of what is seen, the share that stands as high as the member would
 * @param edgeShare of the sides of what is filled, the share where the height drops as designed
 * @param timberShare of what is filled, the share that has the colour of the wall's timber
 * @param clarity the step that the member makes in the depth image, in standard deviations of noise
 * @param endGapM how much of the place is empty at one end
 * @param outlinedShare the share of its length that has no depth, but shows as a strip of timber
 *     against another colour
 * @param offsetM how far beside the place all this was read, because the member plainly lies there
 */
public record PlaceReading(
    String member,
    double seenShare,
    double seenM,
    double filledShare,
    double edgeShare,
    double timberShare,
    double clarity,
    double endGapM,
    double outlinedShare,
    double offsetM) {}
