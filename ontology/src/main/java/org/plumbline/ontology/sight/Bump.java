package org.plumbline.ontology.sight;

/** The camera is not where its calibration says, so the frame tells nothing of the wall. */
public record Bump(String reason) {}
