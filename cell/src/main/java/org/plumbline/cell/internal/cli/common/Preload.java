package org.plumbline.cell.internal.cli.common;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.plumbline.kb.KnowledgeBase;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.planning.Planner;
import org.plumbline.rules.RuleBook;

/**
 * Loads what a controller will need on a second thread, while the first reads the command line and
 * the rules.
 */
public final class Preload {
  private static @Nullable CompletableFuture<?> loading;

  private Preload() {}

  public static synchronized CompletableFuture<?> start() {
    if (loading == null) {
      loading =
          CompletableFuture.runAsync(
                  RuleBook::builtIn, work -> new DaemonThreads("preload").newThread(work).start())
              .thenRun(KnowledgeBase::preload)
              .thenRun(Planner::preload);
    }
    return loading;
  }
}
