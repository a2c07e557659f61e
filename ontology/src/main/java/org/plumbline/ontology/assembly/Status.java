package org.plumbline.ontology.assembly;

/** Whether a member is believed to be in the wall. */
public enum Status {
  INSTALLED,
  UNINSTALLED
}
