package org.plumbline.cell.internal.reload;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.CellSetup;
import org.plumbline.cell.internal.config.RereadWall;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.reload.Messages.Doing;
import org.plumbline.cell.internal.reload.Messages.Order;
import org.plumbline.cell.internal.reload.Messages.Passed;
import org.plumbline.cell.internal.reload.Messages.Refused;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.ontology.design.Wall;
import org.plumbline.ontology.team.Robot;
import org.plumbline.planning.Planner;
import org.plumbline.robot.Simulation;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.Reloading;

/** The trial process. It takes orders on its standard input, and ends when that does. */
final class TrialMain {
  /** The JDK's names for threads. Plumbline and its libraries give theirs other ones. */
  private static final String UNNAMED = "(Thread|Timer|pool)-\\d.*";

  private static final long IDLE_S = 10;

  private final OutputStream answers =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();

  /** A save soon after the start need not wait for these to load after the compiler. */
  private final CompletableFuture<?> engines =
      CompletableFuture.runAsync(
          () -> {
            KnowledgeBase.preload();
            Planner.preload();
          },
          work -> new DaemonThreads("preload").newThread(work).start());

  private TrialMain() {}

  public static void main(String[] arguments) throws InterruptedException {
    InputStream pipe = System.in;
    // What a rule reads or prints must stay out of the pipes.
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    TrialMain trial = new TrialMain();
    new DaemonThreads("orders").newThread(() -> trial.listen(pipe)).start();
    trial.serve();
  }

  /** The system closes the pipe however the controller ends, even when it is killed. */
  private void listen(InputStream pipe) {
    try {
      while (true) {
        orders.add((Order) Messages.read(pipe));
      }
    } catch (IOException | RuntimeException | Error e) {
      System.err.println(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private void serve() throws InterruptedException {
    while (true) {
      Order order = next();
      if (order.isWarmUp()) {
        RuleCheck.preload(orders::isEmpty);
        if (orders.isEmpty()) {
          judge(order, step -> {});
        }
      } else {
        say(judge(order, step -> say(new Doing(step))));
      }
    }
  }

  /** Gives memory back while it waits, but not at once: the controller is busy loading then. */
  private Order next() throws InterruptedException {
    Order soon = orders.poll(IDLE_S, TimeUnit.SECONDS);
    if (soon != null) {
      return soon;
    }
    System.gc();
    return orders.take();
  }

  private Record judge(Order order, Consumer<String> doing) {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    AtomicReference<String> step = new AtomicReference<>("reading them");
    Record verdict;
    try {
      verdict = attempt(order, doing.andThen(step::set));
    } catch (BadInput mistake) {
      verdict = new Refused(String.valueOf(mistake.getMessage()), false);
    } catch (RuleFailure failure) {
      return new Refused(String.valueOf(failure.getMessage()), true);
    } catch (RuntimeException | Error e) {
      return new Refused(
          "their trial failed while %s: %s. Undo the last change.".formatted(step.get(), e), true);
    }
    boolean leftThread =
        Thread.getAllStackTraces().keySet().stream()
            .anyMatch(thread -> !before.contains(thread) && thread.getName().matches(UNNAMED));
    return leftThread
        ? new Refused("a rule left a thread running. Take out the call that starts it.", true)
        : verdict;
  }

  private Record attempt(Order order, Consumer<String> doing) {
    RuleCheck check = Reloading.check(order.saved(), order.inForce(), doing);
    List<String> mistakes = check.mistakes().stream().map(Mistake::toString).toList();
    if (check.rules().isEmpty()) {
      return new Refused(String.join("\n", mistakes), false);
    }
    Rules rules = check.rules().get();
    engines.join();
    try (KnowledgeBase copy = KnowledgeBase.inMemory()) {
      Draft state = new Draft(World.EMPTY, order.now());
      order.facts().forEach(state::put);
      copy.commit(state);
      World world = copy.world();

      doing.accept("reading the drawing");
      RereadWall wall = new CellFile(order.cell()).reread(rules, world);

      doing.accept("trying them on the cell's present state");
      CellSetup running =
          CellSetup.bare(Wall.in(world), List.copyOf(world.all(Robot.class)), rules)
              .withPlay(order.strategy(), Simulation.CALM);
      new Controller(wall.into(running, rules), copy).tryTakeOver(order.now());

      Map<String, byte[]> compiled = new HashMap<>(Reloading.compiled(rules));
      compiled.keySet().removeAll(order.inForce().keySet());
      return new Passed(compiled, wall, mistakes);
    }
  }

  private void say(Record message) {
    try {
      Messages.write(message, answers);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
