package org.plumbline.ontology.steer;

import java.time.Instant;

/**
 * The cell's time, to the second.
 *
 * @param hour from 0 to 23, in the controller's time zone
 * @param dayOfWeek from 1 for Monday to 7 for Sunday
 */
public record Clock(Instant now, int hour, int minute, int dayOfWeek) {}
