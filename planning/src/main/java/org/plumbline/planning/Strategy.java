package org.plumbline.planning;

/** How members are given to robots. The last two exist for comparison. */
public enum Strategy {
  /** Keep every assignment that is still feasible, and place new work to finish soonest. */
  MINIMAL_CHANGE,
  /** After each change by a person, assign afresh everything that has not started. */
  FULL_REPLANNING,
  /** Chen and Deng's rule: keep assignments, and give new work to the least loaded robots. */
  LEAST_LOADED
}
