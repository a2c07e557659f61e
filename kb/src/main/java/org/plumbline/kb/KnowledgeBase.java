package org.plumbline.kb;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.kb.internal.JenaStart;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.Recorded;
import org.plumbline.ontology.World;
import org.plumbline.ontology.plan.Job;
import org.plumbline.ontology.plan.Notice;

/**
 * The record of the cell: an RDF dataset in memory, with a journal on disk. One thread commits. Any
 * thread may read or query, and never blocks it.
 */
public final class KnowledgeBase implements AutoCloseable {
  static {
    JenaStart.await();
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
      KnowledgeBase knowledge =
          new KnowledgeBase(
              opened.archive().stateAt(Instant.MAX, false),
              opened.archive().lastCommitAt().orElse(Instant.EPOCH),
              opened.journal());
      knowledge.pauseAfterFailure(new DataFolder(folder), knowledge.lastCommitAt);
      return knowledge;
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
      Archive archive = new Archive(new DataFolder(folder));
      KnowledgeBase copy =
          new KnowledgeBase(archive.stateAt(moment, wholeHistory), Instant.EPOCH, null);
      if (moment.equals(Instant.MAX)) {
        copy.pauseAfterFailure(
            new DataFolder(folder), archive.lastCommitAt().orElse(Instant.EPOCH));
      }
      return copy;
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
   * @throws StoreFailure when the disk refuses or the folder's files are no longer in place, in
   *     which case nothing has changed. If no later commit succeeds, the job is paused when the
   *     folder is next opened
   */
  public List<Draft.Edit> commit(Draft draft) {
    try {
      return write(draft);
    } catch (IOException e) {
      StoreFailure failure = new StoreFailure(e);
      journal().noteFailure(failure);
      throw failure;
    }
  }

  private List<Draft.Edit> write(Draft draft) throws IOException {
    if (journal != null) {
      journal.requireFolder();
    }
    List<Draft.Edit> edits = draft.edits();
    if (edits.isEmpty()) {
      return edits;
    }
    Patch patch = Patch.of(edits);
    // The journal's times never run backwards, even if the clock does.
    Instant at = draft.now().isAfter(lastCommitAt) ? draft.now() : lastCommitAt;
    if (journal != null) {
      journal.append(patch, at, world, lastCommitAt);
    }
    dataset.queue(patch);
    world = draft.world();
    lastCommitAt = at;
    return edits;
  }

  /** Records the pause that a controller could not, as of its last commit. */
  private void pauseAfterFailure(DataFolder folder, Instant at) throws IOException {
    Optional<String> reason = FailureNote.in(folder);
    Job job = world.find(Job.class, Job.ID).orElse(null);
    if (reason.isPresent() && job != null && job.mode() == Job.Mode.RUNNING) {
      Draft draft = new Draft(world, at);
      draft.put(job.withMode(Job.Mode.PAUSED, reason.get()));
      draft.put(
          new Notice(draft.nextId("n"), "The job is paused: " + reason.get(), null, null, at));
      write(draft);
    }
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
