package org.plumbline.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.assembly.Presence;
import org.plumbline.ontology.assembly.Sighting;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.robot.Workcell;

/** An overhead camera. It cannot tell what a person hides, and now and then something else. */
final class Camera {
  private static final Duration PERIOD = Duration.ofSeconds(2);
  private static final Duration EXPOSURE = Duration.ofMillis(100);

  /** A frame that was asked for is taken again until it shows its member, this often at most. */
  private static final int RETAKES = 3;

  private final Truth truth;
  private final Workcell cell;
  private final SplittableRandom random;
  private final Map<String, Presence> lastShown = new HashMap<>();

  private boolean isStoodDown;
  private @Nullable Outline lastShownPerson;

  Camera(Truth truth, Workcell cell, SplittableRandom random) {
    this.truth = truth;
    this.cell = cell;
    this.random = random;
  }

  void start() {
    cell.after(Duration.ZERO, this::keepWatching);
  }

  /** Takes a frame soon, because a robot has just left this member. */
  void lookAt(String member) {
    lookAt(member, RETAKES);
  }

  Presence lastShown(String member) {
    return lastShown.getOrDefault(member, Presence.UNKNOWN);
  }

  /** Where the last frame showed a person. */
  @Nullable Outline lastShownPerson() {
    return lastShownPerson;
  }

  /** From now on it reports nothing, because rendered frames are the evidence. */
  void standDown() {
    isStoodDown = true;
  }

  /** A rendered frame was taken. The controller answers for all of it, even what was hidden. */
  void noteAllShown() {
    lastShownPerson = truth.person;
    truth
        .wall
        .ids()
        .forEach(
            id ->
                lastShown.put(
                    id, truth.installed.contains(id) ? Presence.PRESENT : Presence.ABSENT));
  }

  List<Sighting> takeFrame() {
    if (isStoodDown) {
      return List.of();
    }
    lastShownPerson = truth.person;
    Outline person = truth.person;
    List<Sighting> sightings = new ArrayList<>();
    for (Member member : truth.wall.members()) {
      boolean hidden = person != null && person.meets(new Outline(List.of(member.centerM())));
      if (random.nextDouble() >= cell.simulation().blindRate() && !hidden) {
        Presence presence =
            truth.installed.contains(member.id()) ? Presence.PRESENT : Presence.ABSENT;
        sightings.add(new Sighting(member.id(), presence, 1));
        lastShown.put(member.id(), presence);
      }
    }
    cell.report(
        new Event.Evidence(
            "simulated camera", sightings, person == null ? List.of() : List.of(person)));
    return sightings;
  }

  private void lookAt(String member, int retakes) {
    cell.after(
        EXPOSURE,
        () -> {
          if (takeFrame().stream().noneMatch(sighting -> sighting.member().equals(member))
              && retakes > 0) {
            lookAt(member, retakes - 1);
          }
        });
  }

  private void keepWatching() {
    takeFrame();
    cell.after(PERIOD, this::keepWatching);
  }
}
