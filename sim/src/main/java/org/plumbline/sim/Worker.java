package org.plumbline.sim;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Workcell;

/** A person who comes to the wall at random times, adds or removes one member, and leaves. */
final class Worker {
  private static final double MEAN_SECONDS_AWAY = 30;
  private static final Duration VISIT = Duration.ofSeconds(6);
  private static final double HALF_WIDTH_M = 0.25;

  private final Truth truth;
  private final Camera camera;
  private final Workcell cell;
  private final SplittableRandom random;
  private int interventions;

  Worker(Truth truth, Camera camera, Workcell cell, SplittableRandom random) {
    this.truth = truth;
    this.camera = camera;
    this.cell = cell;
    this.random = random;
  }

  void start() {
    if (cell.simulation().workers() != Simulation.Workers.NONE
        && interventions < cell.simulation().interventions()) {
      cell.after(
          Duration.ofMillis(Math.round(1000 * MEAN_SECONDS_AWAY * random.nextExponential())),
          this::arrive);
    }
  }

  int interventions() {
    return interventions;
  }

  private void arrive() {
    if (truth.isComplete()) {
      return;
    }
    List<Member> choices = choices();
    if (choices.isEmpty()) {
      start();
      return;
    }
    Member member = choices.get(random.nextInt(choices.size()));
    Point at = member.centerM();
    truth.person =
        Outline.box(
            new Point(at.x() - HALF_WIDTH_M, at.y() - HALF_WIDTH_M),
            new Point(at.x() + HALF_WIDTH_M, at.y() + HALF_WIDTH_M));
    camera.takeFrame();
    boolean removes = truth.installed.contains(member.id());
    cell.after(VISIT, () -> leave(member.id(), removes));
  }

  private void leave(String member, boolean removes) {
    if (removes ? truth.installed.remove(member) : truth.installed.add(member)) {
      interventions++;
    }
    truth.person = null;
    camera.takeFrame();
    start();
  }

  private List<Member> choices() {
    List<Member> members = truth.wall.members();
    return switch (cell.simulation().workers()) {
      case NONE -> List.of();
      case RANDOM -> members;
      case COOPERATIVE -> members.stream().filter(truth::canTake).toList();
      case ADVERSARIAL ->
          members.stream()
              .flatMap(member -> member.prerequisites().stream())
              .distinct()
              .filter(truth.installed::contains)
              .map(truth.wall::member)
              .toList();
    };
  }
}
