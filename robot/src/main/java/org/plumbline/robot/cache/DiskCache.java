package org.plumbline.robot.cache;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps what is slow to work out in the folder that the property {@code plumbline.cache} names, if
 * it names one.
 */
public final class DiskCache {
  private static final Logger LOG = LoggerFactory.getLogger(DiskCache.class);

  private DiskCache() {}

  /**
   * The bytes that were made from this source before, or else new ones. A damaged entry is made
   * again.
   */
  public static byte[] loadOrMake(String kind, byte[] source, Supplier<byte[]> maker) {
    Optional<Path> entry =
        Optional.ofNullable(System.getProperty("plumbline.cache"))
            .map(folder -> Path.of(folder, kind + "-" + UUID.nameUUIDFromBytes(source)));
    return entry
        .flatMap(DiskCache::load)
        .orElseGet(
            () -> {
              byte[] made = maker.get();
              entry.ifPresent(file -> save(made, file));
              return made;
            });
  }

  /** Gzip's own checksum finds the damage. */
  private static Optional<byte[]> load(Path entry) {
    try (InputStream file = Files.newInputStream(entry);
        InputStream in = new GZIPInputStream(file)) {
      return Optional.of(in.readAllBytes());
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private static void save(byte[] bytes, Path entry) {
    try {
      Path partial =
          Files.createTempFile(
              Files.createDirectories(requireNonNull(entry.getParent())), "entry-", ".partial");
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(partial))) {
        out.write(bytes);
      }
      Files.move(partial, entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.debug("{} was not cached", entry, e);
    }
  }
}
