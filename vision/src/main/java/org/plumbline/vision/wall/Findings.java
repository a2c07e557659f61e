package org.plumbline.vision.wall;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.sight.Misplacement;

/**
 * What the rules made of one frame.
 *
 * @param bump why the camera is thought to have moved, or null
 * @param doubts the members that a model may be asked about
 */
public record Findings(
    List<Sighting> sightings,
    List<Misplacement> misplaced,
    List<Outline> occupied,
    @Nullable String bump,
    List<String> doubts) {

  public Optional<Sighting> of(String member) {
    return sightings.stream().filter(sighting -> sighting.member().equals(member)).findFirst();
  }

  public Presence presenceOf(String member) {
    return of(member).map(Sighting::presence).orElse(Presence.UNKNOWN);
  }

  /** With what the agents add. */
  public Findings with(List<Sighting> more) {
    return new Findings(
        Stream.concat(sightings.stream(), more.stream()).toList(),
        misplaced,
        occupied,
        bump,
        doubts);
  }
}
