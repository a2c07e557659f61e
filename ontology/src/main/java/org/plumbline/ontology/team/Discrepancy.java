package org.plumbline.ontology.team;

import org.jspecify.annotations.Nullable;

/**
 * A command did not leave its robot as expected: the constraint-state part of VLM-DEWM's operator.
 *
 * @param holding what the robot holds now
 */
public record Discrepancy(
    String command,
    @Nullable String member,
    Phase expected,
    Phase actual,
    @Nullable String holding) {}
