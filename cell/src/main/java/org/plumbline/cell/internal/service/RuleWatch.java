package org.plumbline.cell.internal.service;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.CellFile;
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.cell.internal.control.Controller;
import org.plumbline.cell.internal.control.Snapshot;
import org.plumbline.cell.internal.reload.RuleTrials;
import org.plumbline.cell.internal.reload.UnfinishedSave;
import org.plumbline.input.BadInput;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.kb.StoreFailure;
import org.plumbline.rules.RuleFailure;
import org.plumbline.rules.internal.Loading;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.drl.SavedRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches a site's rules and knowledge, which change together. A saved change is tried in another
 * process and loaded on this thread, and the control thread only swaps the result in. It polls,
 * since that also works on a network share.
 */
final class RuleWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RuleWatch.class);

  /** A look at a full export every 50 ms would cost an idle controller over 1% of a core. */
  private static final long POLL_MS = 250;

  /** The trial begins while the folder settles, and is for nothing if that changes again. */
  private static final Duration BEFORE_TRIAL = Duration.ofMillis(100);

  private final SiteFolders site;
  private final RuleTrials trials;
  private final Supplier<Snapshot> latest;
  private final KnowledgeBase knowledge;
  private final Function<Controller, CompletableFuture<Boolean>> handOver;
  private final Consumer<String> log;
  private final Thread thread = new Thread(this::watch, "rule watch");
  private volatile CompletableFuture<Boolean> handedOver = new CompletableFuture<>();
  private volatile @Nullable String problem;

  private volatile boolean closed;

  /** The folder as it was last seen, and since when it has been so. */
  private String stamp = "";

  private long stillSince;

  RuleWatch(
      SiteFolders site,
      CellFile file,
      Supplier<Snapshot> latest,
      KnowledgeBase knowledge,
      Function<Controller, CompletableFuture<Boolean>> handOver,
      Consumer<String> log) {
    this.site = site;
    this.trials = new RuleTrials(file, latest);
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
    trials.close();
  }

  private void watch() {
    look();
    boolean isDealtWith = isInForce();
    standBy();
    try {
      while (!closed) {
        if (isDealtWith) {
          Thread.sleep(POLL_MS);
          isDealtWith = look();
        } else if (staysStill(BEFORE_TRIAL)) {
          isDealtWith = reload();
          standBy();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether the folder is as it was at the last look. */
  private boolean look() {
    String before = stamp;
    stamp = site.stamp();
    if (!stamp.equals(before)) {
      stillSince = System.nanoTime();
    }
    return stamp.equals(before);
  }

  /** Waits until the folder has been still for this long, or gives up as soon as it changes. */
  private boolean staysStill(Duration time) throws InterruptedException {
    while (!closed && look()) {
      long leftMs = time.minusNanos(System.nanoTime() - stillSince).toMillis();
      if (leftMs <= 0) {
        return true;
      }
      Thread.sleep(Math.min(leftMs, POLL_MS));
    }
    return false;
  }

  /** A file may have been saved while the controller was starting. */
  private boolean isInForce() {
    try {
      return read().equals(inForce());
    } catch (BadInput broken) {
      return false;
    }
  }

  private SavedRules read() {
    SavedRules rules =
        site.rules()
            .map(RuleFolder::new)
            .map(RuleFolder::readBesideRunningCell)
            .orElse(SavedRules.NONE);
    try {
      return rules.with(site.readKnowledge());
    } catch (BadInput mistake) {
      throw new BadInput(
          "The knowledge that goes with them has a mistake, so the old knowledge stays.\n"
              + mistake.getMessage(),
          mistake);
    }
  }

  private SavedRules inForce() {
    return Loading.textOf(latest.get().rules());
  }

  private void standBy() {
    try {
      trials.standBy();
    } catch (RuntimeException | Error e) {
      LOG.debug("No process stands by to try rules. The next save starts one, or says why not", e);
    }
  }

  /** Puts the saved rules in force or refuses them, unless the folder changes again first. */
  private boolean reload() throws InterruptedException {
    Throwable why;
    try {
      return takeUp();
    } catch (ExecutionException e) {
      why = requireNonNull(e.getCause());
    } catch (RuntimeException | Error e) {
      why = e;
    }
    boolean isSettled = staysStill(UnfinishedSave.SETTLING);
    if (isSettled) {
      refuse(why);
    }
    return isSettled;
  }

  private boolean takeUp() throws InterruptedException, ExecutionException {
    site.rules().ifPresent(UnfinishedSave::refuseGone);
    site.knowledge().ifPresent(UnfinishedSave::refuseGone);
    SavedRules saved = read();
    UnfinishedSave.refuseEmptied(saved, inForce());
    RuleTrials.Accepted accepted = trials.tryOut(saved);
    if (!look()) {
      return false;
    }
    Controller next = new Controller(accepted.loader().get(), knowledge);
    // This loads the rules' classes here, and not on the control thread.
    next.tryTakeOver(latest.get().now());
    if (!staysStill(UnfinishedSave.settling(saved, inForce()))) {
      return false;
    }
    // Where file times are coarse, two saves may leave one stamp.
    if (!read().equals(saved)) {
      stillSince = System.nanoTime();
      return false;
    }
    accepted.warnings().forEach(log);
    handedOver = handOver.apply(next);
    if (!closed) {
      handedOver.get();
    }
    problem = null;
    return true;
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
