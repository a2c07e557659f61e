package org.plumbline.ontology.sight;

/**
 * How a thing's shape is kept, which depends on how far from the camera it was (VLM-DEWM's A.3).
 */
public enum Form {
  POINTS,
  VOXELS,
  /** A picture of it, from where it was seen. */
  BILLBOARD
}
