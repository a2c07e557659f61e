package org.plumbline.ontology.scene;

/** How far an entity's place can be relied on. */
public enum Life {
  ACTIVE,
  UNCERTAIN,
  ARCHIVED
}
