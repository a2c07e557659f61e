package org.plumbline.cell.internal.service;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.RuleBook;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.Rules;
import org.plumbline.rules.SiteFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches a site's rules folder. All that is slow about a saved change happens on this thread, and
 * the control thread only swaps the result in. It polls, since that also works on a network share.
 */
final class RuleWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RuleWatch.class);

  /** A look at a full export every 50 ms would cost an idle controller over 1% of a core. */
  private static final long POLL_MS = 250;

  private static final long SETTLING_MS = 50;

  private final Path folder;
  private final CellFile file;
  private final Supplier<Snapshot> latest;
  private final KnowledgeBase knowledge;
  private final Function<Controller, CompletableFuture<Boolean>> handOver;
  private final Consumer<String> log;
  private final Thread thread = new Thread(this::watch, "rule watch");
  private volatile CompletableFuture<Boolean> handedOver = new CompletableFuture<>();
  private volatile @Nullable String problem;

  /**
   * It is not interrupted, because Drools takes that for errors in the rules that it is compiling.
   */
  private volatile boolean closed;

  RuleWatch(
      Path folder,
      CellFile file,
      Supplier<Snapshot> latest,
      KnowledgeBase knowledge,
      Function<Controller, CompletableFuture<Boolean>> handOver,
      Consumer<String> log) {
    this.folder = folder;
    this.file = file;
    this.latest = latest;
    this.knowledge = knowledge;
    this.handOver = handOver;
    this.log = log;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Why the saved rules are not the ones in force. */
  Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  @Override
  public void close() {
    closed = true;
    handedOver.cancel(false);
  }

  private void watch() {
    SiteFolder site = new SiteFolder(folder);
    String last = site.stamp();
    String taken = isInForce() ? last : "";
    String atStart = taken;
    RuleCheck.preload(() -> !closed && site.stamp().equals(atStart));
    try {
      while (!closed) {
        Thread.sleep(last.equals(taken) ? POLL_MS : SETTLING_MS);
        String now = site.stamp();
        // An editor writes a file in several steps, so wait until two looks agree.
        if (!closed && now.equals(last) && !now.equals(taken)) {
          taken = now;
          reload();
        }
        last = now;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A file may have been saved while the controller was starting. */
  private boolean isInForce() {
    try {
      return RuleBook.withSite(folder).version().equals(latest.get().rules().book().version());
    } catch (BadInput broken) {
      return false;
    }
  }

  private void reload() throws InterruptedException {
    try {
      RuleCheck check = RuleCheck.ofChanges(folder, latest.get().rules().book());
      List<String> mistakes = check.mistakes().stream().map(Mistake::toString).toList();
      Rules rules = check.rules().orElseThrow(() -> new BadInput(String.join("\n", mistakes)));
      mistakes.forEach(log);

      Snapshot cell = latest.get();
      Controller next = new Controller(file.reread(cell.setup(), rules, cell.world()), knowledge);
      next.tryTakeOver(latest.get().now());
      handedOver = handOver.apply(next);
      if (!closed) {
        handedOver.get();
      }
      problem = null;
    } catch (ExecutionException e) {
      refuse(requireNonNull(e.getCause()));
    } catch (RuntimeException e) {
      refuse(e);
    }
  }

  private void refuse(Throwable why) {
    if (closed) {
      return;
    }
    if (!(why instanceof BadInput || why instanceof RuleFailure || why instanceof StoreFailure)) {
      LOG.error("The saved rules could not be taken up", why);
    }
    problem = String.valueOf(why.getMessage());
    log.accept(
        "The saved rules are refused, and version %s stays in force:\n%s"
            .formatted(latest.get().rules().book().version(), problem));
  }
}
