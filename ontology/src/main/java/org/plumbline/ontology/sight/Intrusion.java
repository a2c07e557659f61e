package org.plumbline.ontology.sight;

import org.plumbline.ontology.geometry.Outline;

/**
 * Something on or beside the wall that no member explains.
 *
 * @param outlineM its footprint
 * @param aboveWallM how far it rises above the top of the wall; negative if it is lower
 * @param areaM2 how much of its surface is in view
 * @param overWall some of it is within the wall's bounds
 * @param inPlaces how many empty places of members it lies in or against
 */
public record Intrusion(
    Outline outlineM,
    double heightM,
    double aboveWallM,
    double areaM2,
    boolean overWall,
    int inPlaces) {}
