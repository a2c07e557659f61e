package org.plumbline.robot;

import java.util.List;
import java.util.Map;

/**
 * A build as the simulator judges it from its own truth.
 *
 * @param unsafe each command that went against what the controller had been shown
 * @param faults the cause of each injected fault, by command
 */
public record Verdict(
    int installed,
    boolean complete,
    List<String> unsafe,
    int interventions,
    Map<String, String> faults) {}
