package org.plumbline.robot;

import java.util.List;
import java.util.Map;
import org.plumbline.ontology.World;

/**
 * A build as the simulator judges it from its own truth.
 *
 * @param unsafe each command that went against what the controller had been shown
 * @param faults the cause of each injected fault, by command
 * @param scene the loose things, their joints and the robots as they really are
 */
public record Verdict(
    int installed,
    boolean complete,
    List<String> unsafe,
    int interventions,
    Map<String, String> faults,
    World scene) {

  /** The verdict of a simulator that keeps no loose things. */
  public Verdict(
      int installed,
      boolean complete,
      List<String> unsafe,
      int interventions,
      Map<String, String> faults) {
    this(installed, complete, unsafe, interventions, faults, World.EMPTY);
  }
}
