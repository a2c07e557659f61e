package org.plumbline.ontology.sight;

/**
 * How well a frame agrees with its camera's calibration.
 *
 * @param tiltDeg the angle between the table as seen and the wall's plane
 * @param tiltM how far that lifts one corner of the wall over another
 * @param riseM how far above that plane the table is seen, under the middle of the wall
 * @param shiftM how far from their places the members that agree are seen, at the most
 * @param agreeing how many members are seen moved as one
 * @param unmoved how many are seen where the calibration puts them
 * @param noiseM the standard deviation of the table's depth
 */
public record Registration(
    double tiltDeg,
    double tiltM,
    double riseM,
    double shiftM,
    int agreeing,
    int unmoved,
    double noiseM) {}
