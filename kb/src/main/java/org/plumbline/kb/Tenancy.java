package org.plumbline.kb;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.plumbline.input.BadInput;

/**
 * A controller's hold on its data folder: the lock, and which files it left there. An open file
 * takes writes even after it has been deleted, so only a look at the folder shows that it is gone.
 */
final class Tenancy implements AutoCloseable {
  private final DataFolder folder;

  /** What the file system knows each open file by, whatever its name. */
  private final Map<Path, Object> identities = new LinkedHashMap<>();

  /** The size of each file that is no longer written to. The snapshot thread changes it too. */
  private final NavigableMap<Path, Long> finished = new ConcurrentSkipListMap<>();

  private Path lastLookedAt;
  private @Nullable FileChannel lock;

  Tenancy(DataFolder folder) {
    this.folder = folder;
    lastLookedAt = folder.path();
  }

  /** Takes the lock that is now in the folder, unless it has that one. */
  void lock() throws IOException {
    // Closing a second channel on the same file would let go of the lock.
    if (lock != null && displacement(folder.lockFile()).isEmpty()) {
      return;
    }
    FileChannel next = FileChannel.open(folder.lockFile(), CREATE, WRITE);
    try {
      if (!acquire(next)) {
        throw BadInput.in(
            folder.path(),
            "another controller is using this folder. Stop it, or name another folder.");
      }
      hold(folder.lockFile());
    } catch (IOException | RuntimeException e) {
      next.close();
      throw e;
    }
    close();
    lock = next;
  }

  /** Watches that this file stays the one of its name. */
  void hold(Path file) throws IOException {
    identities.put(file, identityOf(file));
  }

  /** Watches only that this file keeps its size. */
  void finish(Path file, long size) {
    finished.put(file, size);
  }

  void release(Path file) {
    identities.remove(file);
  }

  /** Any thread may call it, before it deletes a finished file. */
  void forget(Path file) {
    finished.remove(file);
  }

  void forgetFinished() {
    finished.clear();
  }

  boolean isAsFinished(Path file) throws IOException {
    return Long.valueOf(Files.size(file)).equals(finished.get(file));
  }

  /** What is amiss with the open files, or with one finished file, a different one each time. */
  Optional<String> fault() throws IOException {
    for (Path file : identities.keySet()) {
      Optional<String> fault = displacement(file);
      if (fault.isPresent()) {
        return fault;
      }
    }
    Map.Entry<Path, Long> next = finished.higherEntry(lastLookedAt);
    lastLookedAt = next == null ? folder.path() : next.getKey();
    return next != null
            && lastLookedAt.toFile().length() != next.getValue()
            && finished.containsKey(lastLookedAt)
        ? Optional.of(lastLookedAt + " was removed or changed")
        : Optional.empty();
  }

  Optional<String> displacement(Path file) throws IOException {
    try {
      return identityOf(file).equals(identities.get(file))
          ? Optional.empty()
          : Optional.of(file + " was replaced");
    } catch (NoSuchFileException gone) {
      return Optional.of(
          (Files.exists(folder.path()) ? file : folder.path()) + " was moved or deleted");
    }
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
  }

  /** Windows has no such key. */
  private static Object identityOf(Path file) throws IOException {
    return requireNonNullElse(Files.readAttributes(file, BasicFileAttributes.class).fileKey(), "");
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
