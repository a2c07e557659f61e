package org.plumbline.kb;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;

/**
 * The record of the cell: an RDF dataset in memory, with a journal on disk. One thread commits. Any
 * thread may read or query, and never blocks it.
 */
public final class KnowledgeBase implements AutoCloseable {
  static {
    JenaSystem.init();
  }

  private final DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
  private final @Nullable Journal journal;
  private volatile World world;
  private volatile Instant lastCommitAt;

  private KnowledgeBase(Set<Triple> triples, Instant lastCommitAt, @Nullable Journal journal) {
    this.journal = journal;
    this.lastCommitAt = lastCommitAt;
    this.world = RdfMapping.world(triples);
    Txn.executeWrite(
        dataset,
        () -> {
          triples.forEach(dataset.getDefaultGraph()::add);
          dataset.addGraph(Terms.VOCABULARY_GRAPH, Terms.VOCABULARY);
        });
  }

  /** Loads Jena, which takes a while, so that another thread can do it ahead of need. */
  public static void preload() {
    inMemory().close();
  }

  /** A knowledge base that keeps nothing. */
  public static KnowledgeBase inMemory() {
    return new KnowledgeBase(Set.of(), Instant.EPOCH, null);
  }

  /** Opens a data folder for writing, and makes it if it is not there. */
  public static KnowledgeBase open(Path folder) {
    try {
      return open(folder, new Disk(), Journal.SEGMENT_BYTES);
    } catch (IOException e) {
      throw BadInput.cannot("use", folder, e);
    }
  }

  static KnowledgeBase open(Path folder, Disk disk, int segmentBytes) throws IOException {
    Journal journal = Journal.open(new DataFolder(folder), disk, segmentBytes);
    try {
      Set<Triple> triples = new HashSet<>();
      journal.archive().replayUntil(Instant.MAX, patch -> patch.applyTo(triples));
      return new KnowledgeBase(
          triples, journal.archive().lastCommitAt().orElse(Instant.EPOCH), journal);
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  /** The state as of the last commit. */
  public World world() {
    return world;
  }

  public Instant lastCommitAt() {
    return lastCommitAt;
  }

  /**
   * Makes the draft's edits the record, on disk first.
   *
   * @return the edits; when there are none, nothing is written
   * @throws StoreFailure when the disk refuses, in which case nothing has changed
   */
  public List<Draft.Edit> commit(Draft draft) {
    List<Draft.Edit> edits = draft.edits();
    if (edits.isEmpty()) {
      return edits;
    }
    Patch patch = Patch.of(edits);
    // The journal's times never run backwards, even if the clock does.
    Instant at = draft.now().isAfter(lastCommitAt) ? draft.now() : lastCommitAt;
    if (journal != null) {
      try {
        journal.append(patch, at, world, lastCommitAt);
      } catch (IOException e) {
        throw new StoreFailure(e);
      }
    }
    Graph present = dataset.getDefaultGraph();
    Txn.executeWrite(
        dataset,
        () -> {
          patch.deleted().forEach(present::delete);
          patch.added().forEach(present::add);
        });
    world = draft.world();
    lastCommitAt = at;
    return edits;
  }

  /**
   * Answers a SPARQL query.
   *
   * @throws BadInput when the query is malformed, calls out, or passes a limit
   */
  public Answer query(Sparql query) {
    return Txn.calculateRead(dataset, () -> query.runOn(dataset));
  }

  @Override
  public void close() {
    try {
      if (journal != null) {
        journal.close();
      }
    } catch (IOException e) {
      throw new StoreFailure(e);
    }
  }
}
