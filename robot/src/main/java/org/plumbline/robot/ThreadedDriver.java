package org.plumbline.robot;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.World;
import org.plumbline.ontology.event.Event;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.team.Command;
import org.slf4j.LoggerFactory;

/**
 * A driver for robots that are spoken to with blocking calls. Each robot gets a thread, which
 * carries out its commands one at a time, and begins the next only when the last has returned.
 */
public final class ThreadedDriver implements Driver {
  /** One robot. Its methods are all called on its own thread. */
  public interface Device {
    /** Returns once the robot is at rest, and after reporting what came of it. */
    void carryOut(Order order);

    /** Called often between commands, to keep a connection alive. */
    void idle();

    void close();
  }

  /** A command, and whether it still stands. */
  public final class Order {
    private final Command command;
    private volatile boolean withdrawn;

    private Order(Command command) {
      this.command = command;
    }

    public Command command() {
      return command;
    }

    /** It was open when the controller restarted, so the robot may have done some or all of it. */
    public boolean isResumed() {
      return Job.in(atStart).stale() && atStart.find(Command.class, command.id()).isPresent();
    }

    /** The robot must stop. */
    public boolean isWithdrawn() {
      return withdrawn || closing;
    }

    /** The controller is stopping, so there is nobody to report to and no time to wait. */
    public boolean isAbandoned() {
      return closing;
    }

    /** Sleeps for one round of polling. */
    public void pause() {
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  private static final Duration POLL = Duration.ofMillis(10);
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(3);

  private final World atStart;
  private final Map<String, BlockingQueue<Order>> queues = new HashMap<>();
  private final Map<String, Order> open = new ConcurrentHashMap<>();
  private final List<Thread> threads = new ArrayList<>();
  private final Workcell cell;
  private volatile boolean closing;

  /** Starts a thread for each of these devices, which are given by robot. */
  public ThreadedDriver(Map<String, ? extends Device> devices, Workcell cell) {
    this.cell = cell;
    atStart = cell.worldAtStart();
    devices.forEach(
        (robot, device) -> {
          BlockingQueue<Order> queue = new LinkedBlockingQueue<>();
          queues.put(robot, queue);
          threads.add(
              new DaemonThreads("robot " + robot).newThread(() -> serve(robot, device, queue)));
        });
    threads.forEach(Thread::start);
  }

  @Override
  public void start(Command command) {
    Order order = new Order(command);
    open.put(command.id(), order);
    requireNonNull(queues.get(command.robot())).add(order);
  }

  @Override
  public void withdraw(Command command) {
    Optional.ofNullable(open.get(command.id())).ifPresent(order -> order.withdrawn = true);
  }

  @Override
  public void close() {
    closing = true;
    // The control thread is stopped by an interrupt, which must not cut this wait short.
    boolean interrupted = Thread.interrupted();
    try {
      for (Thread thread : threads) {
        thread.join(TIME_TO_STOP.toMillis());
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(String robot, Device device, BlockingQueue<Order> queue) {
    try {
      while (!closing) {
        Order order = queue.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
        if (order == null) {
          device.idle();
        } else {
          carryOut(robot, device, order);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      device.close();
    }
  }

  private void carryOut(String robot, Device device, Order order) {
    try {
      device.carryOut(order);
    } catch (RuntimeException defect) {
      LoggerFactory.getLogger(ThreadedDriver.class).error("The driver of {} failed", robot, defect);
      cell.report(new Event.Withdraw(robot, "its driver has a defect, which the log describes"));
    } finally {
      open.remove(order.command().id());
    }
  }
}
