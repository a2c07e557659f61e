package org.plumbline.sim;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Design;
import org.plumbline.ontology.design.Member;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.geometry.Outline;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Proposal;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.robot.Simulation;
import org.plumbline.robot.Workcell;

/** A wall of a plate and a stud on it, with a clock that the test winds on. */
final class Bench implements Workcell {
  private record Timer(long dueMs, int order, Runnable task) {}

  static final Member PLATE = member("plate", 0, 15);
  static final Member STUD = member("stud", 2, 5, "plate");
  static final Robot LEFT = robot("left", null);
  static final Robot RIGHT = robot("right", null);

  final List<Event> reported = new ArrayList<>();
  World recorded =
      World.EMPTY.with(new Job(Job.ID, Job.Mode.RUNNING, null, false, Instant.EPOCH, null));
  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparingLong(Timer::dueMs).thenComparingInt(Timer::order));
  private final Simulation simulation;
  private long nowMs;
  private int scheduled;
  private int commands;

  Bench(double faultRate) {
    simulation = new Simulation(1, Simulation.Workers.NONE, 0, faultRate, 0, 0);
  }

  static Robot robot(String id, Double reachM) {
    Point base = new Point(0, -1);
    return new Robot(id, "sim", 10, base, reachM, List.of(), base, 1, 2, 3, 8, 300);
  }

  /** A command for the first robot of this crew. */
  Command command(Skill skill, Member member, String... crew) {
    return Command.of(
            new Proposal(crew[0], skill, member.id(), List.of(crew), false),
            Instant.EPOCH,
            Instant.MAX)
        .withId("c" + ++commands);
  }

  void pass(int seconds) {
    long endMs = nowMs + 1000L * seconds;
    while (!timers.isEmpty() && timers.peek().dueMs() <= endMs) {
      nowMs = timers.peek().dueMs();
      timers.remove().task().run();
    }
    nowMs = endMs;
  }

  <T extends Event> List<T> reported(Class<T> kind) {
    return reported.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @Override
  public Wall wall() {
    return new Wall(new Design("wall_1", "test.dxf"), List.of(PLATE, STUD), List.of());
  }

  @Override
  public World worldAtStart() {
    return recorded;
  }

  @Override
  public Simulation simulation() {
    return simulation;
  }

  @Override
  public void after(Duration delay, Runnable task) {
    timers.add(new Timer(nowMs + delay.toMillis(), scheduled++, task));
  }

  @Override
  public void report(Event event) {
    reported.add(event);
  }

  private static Member member(String id, double x, double massKg, String... needs) {
    Outline outline = Outline.box(new Point(x, 0), new Point(x + 0.05, 2));
    return new Member(
        id,
        0,
        "",
        null,
        outline,
        new Point(x, 1),
        2,
        0.05,
        0.14,
        90,
        "stud",
        1,
        null,
        List.of(),
        List.of(needs),
        massKg,
        List.of(),
        List.of());
  }
}
