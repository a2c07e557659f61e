package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;

/**
 * The record of the cell: an RDF dataset in memory, with a journal on disk. One thread commits. Any
 * thread may read or query, and never blocks it.
 */
public final class KnowledgeBase implements AutoCloseable {
  static {
    JenaSystem.init();
  }

  private final LiveDataset dataset = new LiveDataset();
  private final @Nullable Journal journal;
  private volatile World world;
  private volatile Instant lastCommitAt;

  private KnowledgeBase(Set<Triple> triples, Instant lastCommitAt, @Nullable Journal journal) {
    this.journal = journal;
    this.lastCommitAt = lastCommitAt;
    this.world = RdfMapping.world(triples);
    dataset.queue(new Patch(List.of(), List.copyOf(triples)));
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
    return open(folder, Retention.DEFAULT);
  }

  public static KnowledgeBase open(Path folder, Retention retention) {
    try {
      return open(folder, new Disk(), Journal.SEGMENT_BYTES, retention);
    } catch (IOException e) {
      throw BadInput.cannot("use", folder, e);
    }
  }

  static KnowledgeBase open(Path folder, Disk disk, int segmentBytes, Retention retention)
      throws IOException {
    Journal.Opened opened = Journal.open(new DataFolder(folder), disk, segmentBytes, retention);
    try {
      return new KnowledgeBase(
          opened.archive().stateAt(Instant.MAX, false),
          opened.archive().lastCommitAt().orElse(Instant.EPOCH),
          opened.journal());
    } catch (IOException | RuntimeException e) {
      opened.journal().close();
      throw e;
    }
  }

  /**
   * A copy in memory of a data folder as it was at a moment. A controller may be running on it.
   *
   * @param wholeHistory whether to bring back the old records that only the journal keeps
   */
  public static KnowledgeBase read(Path folder, Instant moment, boolean wholeHistory) {
    try {
      return new KnowledgeBase(
          new Archive(new DataFolder(folder)).stateAt(moment, wholeHistory), Instant.EPOCH, null);
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    }
  }

  /** Makes a new data folder that holds this state. */
  public static void create(Path folder, World world) {
    new DataFolder(folder).requireUnused();
    Stream<Instant> times =
        world.facts().filter(Recorded.class::isInstance).map(fact -> ((Recorded) fact).at());
    Draft draft =
        new Draft(
            World.EMPTY, times.max(Comparator.naturalOrder()).orElse(Job.in(world).startedAt()));
    world.facts().forEach(draft::put);
    try (KnowledgeBase knowledge = open(folder)) {
      knowledge.commit(draft);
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
    dataset.queue(patch);
    world = draft.world();
    lastCommitAt = at;
    return edits;
  }

  /**
   * Keeps an event for a {@link Playback}, once it has been handled.
   *
   * @param event gives it as one line of text, on another thread
   * @param committed whether it led to the last commit
   */
  public void noteInput(Supplier<String> event, Instant at, boolean committed) {
    if (journal != null) {
      journal.noteInput(event, at, committed);
    }
  }

  /**
   * Answers a SPARQL query.
   *
   * @throws BadInput when the query is malformed, calls out, or passes a limit
   */
  public Answer query(Sparql query) {
    return dataset.read(query::runOn);
  }

  public byte[] export(RdfFile format) {
    return dataset.read(format::write);
  }

  /** What the SHACL shapes find wrong with the present state. */
  public List<String> violations() {
    return dataset.read(graphs -> Shapes.violations(graphs.getDefaultGraph()));
  }

  Journal journal() {
    return requireNonNull(journal, "there is no data folder");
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
