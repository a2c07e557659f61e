package org.plumbline.kb;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How much of the past is kept.
 *
 * @param recentRecords how many records of each kind stay in memory
 * @param keepFor how long the journal keeps them at least, or null for ever
 */
public record Retention(int recentRecords, @Nullable Duration keepFor) {
  public static final Retention DEFAULT = new Retention(1000, null);

  Instant cutOff(Instant now) {
    return keepFor == null ? Instant.MIN : now.minus(keepFor);
  }
}
