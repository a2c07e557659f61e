package org.plumbline.kb;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;
import org.plumbline.ontology.DaemonThreads;
import org.plumbline.ontology.World;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The writing end of a data folder: it appends commits, and starts a new file at each snapshot. */
final class Journal implements AutoCloseable {
  /** A journal, and what its folder held when it was opened. */
  record Opened(Journal journal, Archive archive) {}

  /**
   * A restart replays at most about this much. Each one costs a snapshot, of some 10 MB unpacked
   * once the recent history is full.
   */
  static final int SEGMENT_BYTES = 4 << 20;

  /** Whoever is moving or copying the folder gets this long between two tries to take it back. */
  private static final Duration SETTLING = Duration.ofSeconds(1);

  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  private final DataFolder folder;
  private final Disk disk;
  private final int segmentBytes;
  private final Tenancy tenancy;
  private final Retention retention;

  /** The time of each snapshot. After the start, only the snapshot thread uses it. */
  private final TreeMap<Long, Instant> snapshots;

  private final ExecutorService snapshotter =
      Executors.newSingleThreadExecutor(new DaemonThreads("snapshots"));
  private final InputLog inputs;

  /** What the newest journal file holds, to complete a copy of it that lacks the end. */
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();

  private FailureNote failure;
  private FileChannel segment;
  private long segmentAfter;
  private volatile long lastCommit;
  private boolean hasFailedTail;
  private boolean needsNewSegment;

  /** What happened to the folder, until it has been taken back. */
  private @Nullable String lost;

  private long lastTryNanos;
  private String lastObstacle = "";

  private Journal(
      DataFolder folder,
      Disk disk,
      int segmentBytes,
      Retention retention,
      Tenancy tenancy,
      Archive archive)
      throws IOException {
    this.folder = folder;
    this.disk = disk;
    this.segmentBytes = segmentBytes;
    this.retention = retention;
    this.tenancy = tenancy;
    snapshots = new TreeMap<>(archive.snapshots());
    inputs = new InputLog(folder);
    segmentAfter = archive.last().after();
    written.write(Files.readAllBytes(archive.last().file()), 0, archive.last().length());
    lastCommit = archive.last().lastCommit();
    keepTornTail(archive.last().file());
    segment = FileChannel.open(archive.last().file(), WRITE);
    // The last commit may have been written and never synced, and commands are about to rest on it.
    cutBack();
    failure = new FailureNote(folder, disk);
    watch(archive);
  }

  static Opened open(DataFolder folder, Disk disk, int segmentBytes, Retention retention)
      throws IOException {
    Files.createDirectories(folder.path());
    if (!folder.isUnused()) {
      folder.requireKnownFormat();
    }
    Tenancy tenancy = new Tenancy(folder);
    tenancy.lock();
    try {
      if (folder.isUnused()) {
        FileChannel.open(folder.journal(0), CREATE, WRITE).close();
        disk.syncFolder(folder.path());
        folder.writeFormat(disk);
        disk.syncFolder(folder.path().resolve(".."));
      }
      Archive archive = new Archive(folder);
      return new Opened(
          new Journal(folder, disk, segmentBytes, retention, tenancy, archive), archive);
    } catch (IOException | RuntimeException e) {
      tenancy.close();
      throw e;
    }
  }

  DataFolder folder() {
    return folder;
  }

  /** The number of the last commit that is safely on disk. */
  long lastCommit() {
    return lastCommit;
  }

  /** Returns once the commit is on disk. When it throws, the journal is as it was before. */
  void append(Patch patch, Instant at, World before, Instant beforeAt) throws IOException {
    if (hasFailedTail) {
      cutBack();
    }
    if (written.size() >= segmentBytes || needsNewSegment) {
      startSegment(before, beforeAt);
    }
    long number = lastCommit + 1;
    byte[] frame = Frame.encode(number, at, patch.text());
    try {
      disk.write(segment, ByteBuffer.wrap(frame), written.size());
      disk.sync(segment);
      lose(tenancy.displacement(folder.journal(segmentAfter)));
    } catch (IOException e) {
      hasFailedTail = true;
      try {
        cutBack();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    written.writeBytes(frame);
    lastCommit = number;
    failure.clear();
  }

  /**
   * Throws if a restart would not find what has been written. It then goes on throwing until the
   * folder, or a copy of it, is in place and has been brought up to date.
   */
  void requireFolder() throws IOException {
    if (lost != null && System.nanoTime() - lastTryNanos > SETTLING.toNanos()) {
      tryToTakeBack();
    }
    lose(lost == null ? fault() : Optional.of(lost));
  }

  /** Leaves word for the next start that a commit failed. */
  void noteFailure(StoreFailure refused) {
    try {
      failure.write(String.valueOf(refused.getMessage()));
    } catch (IOException alsoFailed) {
      refused.addSuppressed(alsoFailed);
    }
  }

  /** Notes the event that has just been handled, and whether the last commit was its own. */
  void noteInput(Supplier<String> event, Instant at, boolean committed) {
    inputs.add(segmentAfter, committed ? lastCommit - 1 : lastCommit, committed, at, event);
  }

  @Override
  public void close() throws IOException {
    snapshotter.shutdown();
    try (tenancy;
        inputs) {
      segment.close();
      failure.close();
      snapshotter.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void watch(Archive archive) throws IOException {
    tenancy.hold(folder.journal(segmentAfter));
    tenancy.hold(folder.formatFile());
    tenancy.hold(folder.failureFile());
    tenancy.forgetFinished();
    archive.segments().stream()
        .filter(older -> older.after() < segmentAfter)
        .forEach(older -> tenancy.finish(older.file(), older.length()));
    for (long number : archive.snapshots().keySet()) {
      tenancy.finish(folder.snapshot(number), Files.size(folder.snapshot(number)));
    }
  }

  private Optional<String> fault() throws IOException {
    Optional<String> fault = tenancy.fault();
    Path file = folder.journal(segmentAfter);
    long surplus = file.toFile().length() - written.size();
    return fault.isEmpty() && (surplus < 0 || (surplus > 0 && !hasFailedTail))
        ? Optional.of(file + (surplus < 0 ? " was cut short" : " was added to"))
        : fault;
  }

  private void lose(Optional<String> fault) throws IOException {
    if (fault.isPresent()) {
      lastTryNanos = lost == null ? System.nanoTime() : lastTryNanos;
      lost = fault.get();
      throw new IOException(
          lost + ". The job can be resumed once the folder, or a copy of it, is in place");
    }
  }

  private void tryToTakeBack() {
    try {
      takeBack();
      lost = null;
      lastObstacle = "";
      LOG.warn(folder.path() + " holds the whole record again.");
    } catch (IOException | BadInput e) {
      String obstacle = String.valueOf(e.getMessage());
      if (!obstacle.equals(lastObstacle)) {
        LOG.warn("The record cannot go on yet. " + obstacle);
      }
      lastObstacle = obstacle;
    }
    lastTryNanos = System.nanoTime();
  }

  /** Only adds what the folder lacks, so it never writes over another record. */
  private void takeBack() throws IOException {
    if (!Files.exists(folder.formatFile())) {
      throw BadInput.in(folder.formatFile(), "it is missing. Put the folder back.");
    }
    folder.requireKnownFormat();
    for (long after : folder.journals()) {
      if (after != segmentAfter && !tenancy.isAsFinished(folder.journal(after))) {
        throw notOurs(folder.journal(after));
      }
    }
    tenancy.lock();
    Path file = folder.journal(segmentAfter);
    byte[] ours = written.toByteArray();
    byte[] found = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    int parting = Arrays.mismatch(ours, found);
    if (parting >= 0 && parting < found.length) {
      throw notOurs(file);
    }
    segment.close();
    segment = FileChannel.open(file, CREATE, WRITE);
    disk.write(segment, ByteBuffer.wrap(ours).position(found.length), 0);
    cutBack();
    disk.syncFolder(folder.path());
    Archive archive = new Archive(folder);
    FailureNote next = new FailureNote(folder, disk);
    failure.close();
    failure = next;
    failure.write("the data folder could not be written: " + lost);
    watch(archive);
    inputs.reopen();
    snapshotter.execute(() -> snapshots.keySet().retainAll(archive.snapshots().keySet()));
  }

  private static BadInput notOurs(Path file) {
    return BadInput.in(
        file,
        "this is not what the controller wrote. Put back the file that it did write, or restart to go on from this one.");
  }

  private void keepTornTail(Path file) throws IOException {
    if (Files.size(file) > written.size()) {
      byte[] bytes = Files.readAllBytes(file);
      Path kept = folder.path().resolve("torn-commit-" + (lastCommit + 1) + ".txt");
      disk.writeWhole(kept, Arrays.copyOfRange(bytes, written.size(), bytes.length));
      LOG.warn(
          file + " ended in an unfinished commit, which was moved to " + kept.getFileName() + ".");
    }
  }

  private void cutBack() throws IOException {
    disk.truncate(segment, written.size());
    disk.sync(segment);
    hasFailedTail = false;
  }

  private void startSegment(World world, Instant at) throws IOException {
    // Once the next file may exist, nothing more may go into this one.
    needsNewSegment = true;
    segment.close();
    segment = FileChannel.open(folder.journal(lastCommit), CREATE, WRITE);
    tenancy.release(folder.journal(segmentAfter));
    tenancy.hold(folder.journal(lastCommit));
    if (segmentAfter < lastCommit) {
      tenancy.finish(folder.journal(segmentAfter), written.size());
    }
    segmentAfter = lastCommit;
    written.reset();
    disk.syncFolder(folder.path());
    needsNewSegment = false;
    long number = lastCommit;
    snapshotter.execute(() -> writeSnapshot(number, at, world));
  }

  /** A snapshot only saves time, so the cell goes on without one that fails. */
  private void writeSnapshot(long number, Instant at, World world) {
    try {
      byte[] bytes = Snapshot.pack(number, at, world);
      disk.writeWhole(folder.snapshot(number), bytes);
      tenancy.finish(folder.snapshot(number), bytes.length);
      snapshots.put(number, at);
      dropExpired(at);
    } catch (IOException e) {
      LOG.warn(
          folder.snapshot(number)
              + " could not be written, or old files not removed: "
              + e.getMessage());
    }
  }

  /** Oldest first, and only what a later snapshot stands in for, so a crash leaves no gap. */
  private void dropExpired(Instant now) throws IOException {
    Instant cutOff = retention.cutOff(now);
    long firstKept =
        snapshots.entrySet().stream()
            .filter(snapshot -> snapshot.getValue().isBefore(cutOff))
            .mapToLong(Map.Entry::getKey)
            .max()
            .orElse(0);
    for (long after : folder.journals().headSet(firstKept)) {
      Files.deleteIfExists(folder.inputs(after));
      tenancy.forget(folder.journal(after));
      Files.delete(folder.journal(after));
      disk.syncFolder(folder.path());
    }
    for (long number : folder.snapshots().headSet(firstKept)) {
      tenancy.forget(folder.snapshot(number));
      Files.delete(folder.snapshot(number));
    }
    snapshots.headMap(firstKept).clear();
  }
}
