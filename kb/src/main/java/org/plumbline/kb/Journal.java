package org.plumbline.kb;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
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

  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  private final DataFolder folder;
  private final Disk disk;
  private final int segmentBytes;
  private final FileChannel lock;
  private final Retention retention;

  /** The time of each snapshot. After the start, only the snapshot thread uses it. */
  private final TreeMap<Long, Instant> snapshots;

  private final ExecutorService snapshotter =
      Executors.newSingleThreadExecutor(new DaemonThreads("snapshots"));
  private final InputLog inputs;

  private FileChannel segment;
  private long segmentAfter;
  private long length;
  private volatile long lastCommit;
  private boolean hasFailedTail;
  private boolean needsNewSegment;

  private Journal(
      DataFolder folder,
      Disk disk,
      int segmentBytes,
      Retention retention,
      FileChannel lock,
      Archive archive)
      throws IOException {
    this.folder = folder;
    this.disk = disk;
    this.segmentBytes = segmentBytes;
    this.retention = retention;
    this.lock = lock;
    snapshots = new TreeMap<>(archive.snapshots());
    inputs = new InputLog(folder);
    segmentAfter = archive.last().after();
    length = archive.last().length();
    lastCommit = archive.last().lastCommit();
    keepTornTail(archive.last().file());
    segment = FileChannel.open(archive.last().file(), WRITE);
    // The last commit may have been written and never synced, and commands are about to rest on it.
    cutBack();
  }

  static Opened open(DataFolder folder, Disk disk, int segmentBytes, Retention retention)
      throws IOException {
    Files.createDirectories(folder.path());
    if (!folder.isUnused()) {
      folder.requireKnownFormat();
    }
    FileChannel lock = FileChannel.open(folder.lockFile(), CREATE, WRITE);
    try {
      if (!acquire(lock)) {
        throw BadInput.in(
            folder.path(),
            "another controller is using this folder. Stop it, or name another folder.");
      }
      if (folder.isUnused()) {
        FileChannel.open(folder.journal(0), CREATE, WRITE).close();
        disk.syncFolder(folder.path());
        folder.writeFormat(disk);
        disk.syncFolder(folder.path().resolve(".."));
      }
      Archive archive = new Archive(folder);
      return new Opened(new Journal(folder, disk, segmentBytes, retention, lock, archive), archive);
    } catch (IOException | RuntimeException e) {
      lock.close();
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
    if (length >= segmentBytes || needsNewSegment) {
      startSegment(before, beforeAt);
    }
    long number = lastCommit + 1;
    byte[] frame = Frame.encode(number, at, patch.text());
    try {
      disk.write(segment, ByteBuffer.wrap(frame), length);
      disk.sync(segment);
    } catch (IOException e) {
      hasFailedTail = true;
      try {
        cutBack();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    length += frame.length;
    lastCommit = number;
  }

  /** Notes the event that has just been handled, and whether the last commit was its own. */
  void noteInput(Supplier<String> event, Instant at, boolean committed) {
    inputs.add(segmentAfter, committed ? lastCommit - 1 : lastCommit, committed, at, event);
  }

  @Override
  public void close() throws IOException {
    snapshotter.shutdown();
    try (lock;
        inputs) {
      segment.close();
      snapshotter.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  private void keepTornTail(Path file) throws IOException {
    if (Files.size(file) > length) {
      byte[] bytes = Files.readAllBytes(file);
      Path kept = folder.path().resolve("torn-commit-" + (lastCommit + 1) + ".txt");
      disk.writeWhole(kept, Arrays.copyOfRange(bytes, (int) length, bytes.length));
      LOG.warn(
          file + " ended in an unfinished commit, which was moved to " + kept.getFileName() + ".");
    }
  }

  private void cutBack() throws IOException {
    disk.truncate(segment, length);
    disk.sync(segment);
    hasFailedTail = false;
  }

  private void startSegment(World world, Instant at) throws IOException {
    // Once the next file may exist, nothing more may go into this one.
    needsNewSegment = true;
    segment.close();
    segment = FileChannel.open(folder.journal(lastCommit), CREATE, WRITE);
    segmentAfter = lastCommit;
    length = 0;
    disk.syncFolder(folder.path());
    needsNewSegment = false;
    long number = lastCommit;
    snapshotter.execute(() -> writeSnapshot(number, at, world));
  }

  /** A snapshot only saves time, so the cell goes on without one that fails. */
  private void writeSnapshot(long number, Instant at, World world) {
    try {
      disk.writeWhole(folder.snapshot(number), Snapshot.pack(number, at, world));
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
      Files.delete(folder.journal(after));
      disk.syncFolder(folder.path());
    }
    for (long number : folder.snapshots().headSet(firstKept)) {
      Files.delete(folder.snapshot(number));
    }
    snapshots.headMap(firstKept).clear();
  }
}
