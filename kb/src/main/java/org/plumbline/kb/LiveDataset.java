package org.plumbline.kb;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.plumbline.ontology.DaemonThreads;

/**
 * The dataset that queries read. The control thread only queues each commit's patch; a reader
 * applies what is queued before it starts, so it sees every commit and none of them in part.
 *
 * <p>Jena's transactional in-memory dataset is not used, because it keeps an empty index entry for
 * every term that it ever held, and so grows for as long as the cell runs.
 */
final class LiveDataset {
  /** With no reader, the queue is applied in the background after this many triples. */
  private static final int BACKLOG_TRIPLES = 2000;

  private static final Executor BACKGROUND =
      Executors.newSingleThreadExecutor(new DaemonThreads("indexing"));

  private final Graph present = GraphMemFactory.createDefaultGraphSameTerm();
  private final DatasetGraph dataset = new DatasetGraphMapLink(present);
  private final Queue<Patch> queued = new ConcurrentLinkedQueue<>();
  private final ReadWriteLock lock = new ReentrantReadWriteLock(true);
  private int backlog;

  LiveDataset() {
    present.getPrefixMapping().setNsPrefixes(Terms.PREFIXES);
    dataset.addGraph(Terms.VOCABULARY_GRAPH, Terms.VOCABULARY);
  }

  /** Never waits. Only the committing thread may call it. */
  void queue(Patch patch) {
    queued.add(patch);
    backlog += patch.deleted().size() + patch.added().size();
    if (backlog >= BACKLOG_TRIPLES) {
      backlog = 0;
      BACKGROUND.execute(this::catchUp);
    }
  }

  <T> T read(Function<DatasetGraph, T> reader) {
    catchUp();
    lock.readLock().lock();
    try {
      return reader.apply(dataset);
    } finally {
      lock.readLock().unlock();
    }
  }

  private void catchUp() {
    if (queued.isEmpty()) {
      return;
    }
    lock.writeLock().lock();
    try {
      // A patch leaves the queue once it is applied, so a reader that fails here loses none.
      for (Patch patch = queued.peek(); patch != null; patch = queued.peek()) {
        patch.deleted().forEach(present::delete);
        patch.added().forEach(present::add);
        queued.remove();
      }
    } finally {
      lock.writeLock().unlock();
    }
  }
}
