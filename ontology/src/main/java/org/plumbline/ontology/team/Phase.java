package org.plumbline.ontology.team;

/** The phases of VLM-DEWM's constraint state. */
public enum Phase {
  IDLE,
  APPROACHING,
  HOLDING,
  PLACING
}
