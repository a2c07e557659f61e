package org.plumbline.ontology.team;

/** What a robot does about a failure. */
public enum Recovery {
  /** Stay at the stock, wait for evidence, and pick again. */
  LOOK_AND_GRASP_AGAIN,
  /** Return the wrong member and go for the right one. */
  PUT_BACK_AND_FETCH,
  /** Stop, wait for evidence, and make the approach again. */
  LOOK_AND_APPROACH_AGAIN,
  /** Keep hold, wait for evidence, and install again. */
  LOOK_AND_PLACE_AGAIN,
  /** Wait for evidence, return the member, and take a fresh grip. */
  PUT_BACK_AND_REGRIP,
  /** Wait for evidence, and start again from the stock if the member is not in place. */
  LOOK_AND_FETCH_ANOTHER,
  /** Wait for evidence, which settles whether the step worked. */
  LOOK,
  /** Try to let go again. */
  RELEASE_AGAIN
}
