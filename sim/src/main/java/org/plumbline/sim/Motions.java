package org.plumbline.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.internal.CommandKind;
import org.plumbline.ontology.team.Command;
import org.plumbline.ontology.team.Report;
import org.plumbline.ontology.team.Robot;
import org.plumbline.ontology.team.Skill;
import org.plumbline.robot.Workcell;
import org.plumbline.robot.arm.Halt;
import org.plumbline.robot.arm.Routine;
import org.plumbline.robot.arm.Traffic;

/**
 * The robots that have a URDF. Each command is planned as for a real arm, and takes as long as its
 * trajectories do. What comes of it is then up to {@link Arms} or {@link Tabletop}.
 */
final class Motions {
  /** Plans are made on another thread. The cell's clock waits for them, so that runs repeat. */
  private static final Duration PLANNING = Duration.ofMillis(250);

  private static final double TICK_S = 0.25;
  private static final double JAWS_S = 1;
  private static final double DRIVE_S = 5;

  /** A robot's open command. */
  private static final class Errand {
    final Command command;
    double waitedS;
    boolean hasLetGo;
    @Nullable Playback playback;

    Errand(Command command) {
      this.command = command;
    }
  }

  private final Workcell cell;
  private final Truth truth;
  private final Arms arms;
  private final Tabletop tabletop;
  private final Traffic traffic;
  private final ExecutorService planner =
      Executors.newSingleThreadExecutor(new DaemonThreads("motion planner"));
  private final Map<String, double[]> joints = new HashMap<>();
  private final Map<String, Errand> errands = new HashMap<>();

  /** Where each arm let go, which is where it stays if the part turns out not to have gone in. */
  private final Map<String, double[]> seated = new HashMap<>();

  Motions(List<Robot> robots, Truth truth, Workcell cell, Arms arms, Tabletop tabletop) {
    this.cell = cell;
    this.truth = truth;
    this.arms = arms;
    this.tabletop = tabletop;
    traffic = new Traffic(cell.wall(), robots, cell.equipment());
    cell.equipment()
        .arms()
        .keySet()
        .forEach(robot -> joints.put(robot, traffic.presumedJoints(robot, cell.worldAtStart())));
  }

  boolean moves(Command command) {
    // An operation only takes its time, even for an arm.
    return joints.containsKey(command.robot()) && command.skill() != Skill.OPERATION;
  }

  void start(Command command) {
    Errand errand = new Errand(command);
    errands.put(command.robot(), errand);
    seated.remove(command.robot());
    ask(errand);
  }

  void stop(Command command) {
    Errand errand = errands.get(command.robot());
    if (errand != null && errand.command.id().equals(command.id())) {
      Playback playback = errand.playback;
      end(errand);
      if (playback != null) {
        playback.interrupt();
      }
      // The part is in its place, and the controller has to hear of it.
      if (errand.hasLetGo) {
        arrive(command);
      }
    }
  }

  void close() {
    planner.shutdown();
  }

  private boolean isOpen(Errand errand) {
    return errand.equals(errands.get(errand.command.robot()));
  }

  private void ask(Errand errand) {
    World world = cell.world();
    Map<String, double[]> now = Map.copyOf(joints);
    boolean hasLetGo = errand.hasLetGo;
    CompletableFuture<Traffic.Answer> answer =
        CompletableFuture.supplyAsync(
            () -> traffic.ask(errand.command, world, () -> now, hasLetGo), planner);
    cell.after(
        PLANNING,
        () -> {
          if (isOpen(errand) && errand.playback == null) {
            take(errand, answer.join());
          }
        });
  }

  private void take(Errand errand, Traffic.Answer answer) {
    if (answer instanceof Traffic.Go go) {
      List<Errand> crew =
          go.routine().commands().stream()
              .flatMap(
                  command ->
                      Stream.ofNullable(errands.get(command.robot()))
                          .filter(each -> each.command.id().equals(command.id())))
              .toList();
      Playback playback = new Playback(go.routine(), crew);
      if (crew.size() == go.routine().commands().size()) {
        playback.advance(0);
      } else {
        playback.interrupt();
      }
    } else if (answer instanceof Traffic.Wait wait) {
      errand.waitedS += PLANNING.toMillis() / 1000.0;
      if (errand.waitedS
          < requireNonNull(cell.equipment().arms().get(errand.command.robot())).patienceS()) {
        ask(errand);
      } else {
        giveUp(errand, wait.reason());
      }
    } else {
      giveUp(errand, ((Traffic.Refused) answer).reason());
    }
  }

  private void giveUp(Errand errand, Halt reason) {
    Command command = errand.command;
    end(errand);
    if (errand.hasLetGo) {
      arrive(command);
    } else {
      cell.report(
          new Event.Result(
              reason.explain(
                  new Report(
                      command.id(), true, truth.heldBy.get(command.robot()), null, null, null))));
    }
  }

  private void arrive(Command command) {
    List<Command> unseated =
        switch (CommandKind.of(command)) {
          case ASSEMBLY, OPERATION -> arms.arrive(command);
          case PROPOSED -> {
            tabletop.start(command);
            yield List.of();
          }
        };
    for (Command ended : unseated) {
      double[] place = seated.remove(ended.robot());
      if (place != null && truth.heldBy.containsKey(ended.robot())) {
        joints.put(ended.robot(), place);
      }
    }
  }

  private void end(Errand errand) {
    errands.remove(errand.command.robot());
    planner.execute(() -> traffic.done(errand.command.robot()));
  }

  /** A routine under way. */
  private final class Playback {
    private final Routine routine;
    private final List<Errand> crew;
    private int stage;
    private double elapsedS;
    private boolean stopped;

    Playback(Routine routine, List<Errand> crew) {
      this.routine = routine;
      this.crew = crew;
      crew.forEach(errand -> errand.playback = this);
    }

    /** The arms stop where they are, and those that still have a command plan again. */
    void interrupt() {
      stopped = true;
      List<Errand> open = crew.stream().filter(Motions.this::isOpen).toList();
      open.forEach(errand -> planner.execute(() -> traffic.done(errand.command.robot())));
      for (Errand errand : open) {
        errand.playback = null;
        ask(errand);
      }
    }

    void advance(double byS) {
      if (stopped) {
        return;
      }
      elapsedS += byS;
      if (stage < routine.stages().size()) {
        play(routine.stages().get(stage));
      }
      if (stage == routine.stages().size()) {
        finish();
      } else if (routine.meetsPerson(stage, elapsedS, cell.world())) {
        interrupt();
      } else {
        double stepS = Math.min(TICK_S, durationS(routine.stages().get(stage)) - elapsedS);
        cell.after(Duration.ofMillis(Math.round(stepS * 1000)), () -> advance(stepS));
      }
    }

    private void play(Routine.Stage present) {
      if (present instanceof Routine.Follow follow) {
        follow.legs().forEach((robot, leg) -> joints.put(robot, leg.trajectory().at(elapsedS)));
      }
      if (elapsedS >= durationS(present) - 1e-9) {
        for (Errand errand : present == Routine.Jaws.LET_GO ? crew : List.<Errand>of()) {
          errand.hasLetGo = true;
          seated.put(errand.command.robot(), requireNonNull(joints.get(errand.command.robot())));
        }
        stage++;
        elapsedS = 0;
      }
    }

    private void finish() {
      crew.forEach(Motions.this::end);
      crew.forEach(errand -> arrive(errand.command));
    }

    private static double durationS(Routine.Stage stage) {
      return stage instanceof Routine.Follow follow
          ? follow.durationS()
          : stage instanceof Routine.Drive ? DRIVE_S : JAWS_S;
    }
  }
}
