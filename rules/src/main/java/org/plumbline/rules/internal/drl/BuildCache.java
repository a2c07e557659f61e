package org.plumbline.rules.internal.drl;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.plumbline.input.Sha256;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps what is slow to work out between runs. The folder belongs to one build, whose launcher
 * names it in the property {@code plumbline.cache}.
 */
public final class BuildCache {
  private static final Logger LOG = LoggerFactory.getLogger(BuildCache.class);

  private BuildCache() {}

  /** What is worked out from a text, kept so that a start needs no parser for it. */
  public static <T extends Serializable> T derived(Class<T> type, String text, Supplier<T> work) {
    String digest = HexFormat.of().formatHex(Sha256.of(type.getName() + '\0' + text));
    Optional<byte[]> kept = load(digest);
    try {
      if (kept.isPresent()) {
        return type.cast(new ObjectInputStream(new ByteArrayInputStream(kept.get())).readObject());
      }
      T result = work.get();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(result);
      }
      save(digest, bytes.toByteArray());
      return result;
    } catch (IOException | ClassNotFoundException ofAnotherBuild) {
      return work.get();
    }
  }

  public static Optional<byte[]> load(String digest) {
    return entry(digest).flatMap(BuildCache::read);
  }

  public static void save(String digest, byte[] bytes) {
    entry(digest).ifPresent(file -> write(bytes, file));
  }

  private static Optional<Path> entry(String digest) {
    return Optional.ofNullable(System.getProperty("plumbline.cache"))
        .map(folder -> Path.of(folder, "rules-" + digest));
  }

  private static Optional<byte[]> read(Path entry) {
    try {
      ByteBuffer saved = ByteBuffer.wrap(Files.readAllBytes(entry));
      byte[] bytes = Arrays.copyOfRange(saved.array(), Long.BYTES, saved.capacity());
      return saved.getLong() == checksum(bytes) ? Optional.of(bytes) : Optional.empty();
    } catch (IOException | RuntimeException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private static void write(byte[] bytes, Path entry) {
    try {
      byte[] saved =
          ByteBuffer.allocate(Long.BYTES + bytes.length)
              .putLong(checksum(bytes))
              .put(bytes)
              .array();
      Path partial =
          Files.createTempFile(
              Files.createDirectories(requireNonNull(entry.getParent())), "rules-", ".partial");
      Files.move(Files.write(partial, saved), entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.debug("The compiled rules were not cached", e);
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return crc.getValue();
  }
}
