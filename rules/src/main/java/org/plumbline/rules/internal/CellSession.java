package org.plumbline.rules.internal;

import java.time.Duration;
import java.time.Instant;
import org.plumbline.ontology.World;
import org.plumbline.rules.Conclusions;

/**
 * The rules over the whole cell, at work. It is only a cache: what it concludes follows from a
 * world and a time, whichever it was given before. One thread at a time may use it.
 */
public interface CellSession {
  /**
   * All that holds of this world at this time. It is the same object for as long as that is the
   * same.
   *
   * @throws RuleFailure when a rule throws, keeps firing or hangs
   */
  Conclusions conclude(World world, Instant now);

  /** Whether the rules have yet to see something in this world, or at this time. */
  boolean isBehind(World world, Instant now);

  /** Whether a window or a wait is running, so that time alone may change a conclusion. */
  boolean awaitsTimer();

  /** How old a record the rules can still tell from an older one. */
  Duration lookBack();
}
