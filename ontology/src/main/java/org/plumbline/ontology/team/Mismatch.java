package org.plumbline.ontology.team;

import java.util.List;

/**
 * The scan after a command, against what the command should have left: the relation and pose parts
 * of VLM-DEWM's discrepancy operator.
 *
 * @param reportedDone the robot's own report had no discrepancy
 * @param seen the scan showed the entity
 * @param missing relations that should hold and do not
 * @param unexpected relations that hold and should not
 * @param driftM how far the entity is from where it was to be picked or put
 * @param targetDriftM how far the target is from where the scans before had it
 */
public record Mismatch(
    String command,
    Skill skill,
    boolean reportedDone,
    boolean seen,
    List<String> missing,
    List<String> unexpected,
    double driftM,
    double targetDriftM) {}
