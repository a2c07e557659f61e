package org.plumbline.rules;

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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.plumbline.input.Sha256;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps each group of compiled files, in memory and between runs, so that an edit compiles only its
 * own. The folder belongs to one build, whose launcher names it in the property {@code
 * plumbline.cache}.
 */
final class CompiledRuleCache {
  private static final Logger LOG = LoggerFactory.getLogger(CompiledRuleCache.class);
  private static final int MOST_IN_MEMORY = 64;

  /** In the order of use. */
  private static final Map<String, CompiledRules> RECENT =
      new LinkedHashMap<>(MOST_IN_MEMORY, 0.75f, true);

  private CompiledRuleCache() {}

  static synchronized CompiledRules loadOrCompile(List<Drl> group, RuleBook book) {
    String digest = RuleBook.digest(group);
    CompiledRules rules = RECENT.get(digest);
    if (rules == null) {
      rules = entry(digest).flatMap(CompiledRuleCache::load).orElse(null);
      if (rules == null) {
        rules = RuleCompiler.compile(group, book);
        save(digest, rules);
      }
      remember(digest, rules);
    }
    return rules;
  }

  /** Takes in a group that another process compiled. */
  static synchronized void keep(String digest, CompiledRules rules) {
    if (RECENT.get(digest) == null) {
      save(digest, rules);
      remember(digest, rules);
    }
  }

  /** What is worked out from a text, kept between runs so that a start needs no parser for it. */
  static <T extends Serializable> T derived(Class<T> type, String text, Supplier<T> work) {
    String digest = HexFormat.of().formatHex(Sha256.of(type.getName() + '\0' + text));
    Optional<CompiledRules> kept = entry(digest).flatMap(CompiledRuleCache::load);
    try {
      if (kept.isPresent()) {
        return type.cast(
            new ObjectInputStream(new ByteArrayInputStream(kept.get().bytes)).readObject());
      }
      T result = work.get();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(result);
      }
      save(digest, new CompiledRules(bytes.toByteArray()));
      return result;
    } catch (IOException | ClassNotFoundException ofAnotherBuild) {
      return work.get();
    }
  }

  private static void remember(String digest, CompiledRules rules) {
    RECENT.put(digest, rules);
    if (RECENT.size() > MOST_IN_MEMORY) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
  }

  private static Optional<Path> entry(String digest) {
    return Optional.ofNullable(System.getProperty("plumbline.cache"))
        .map(folder -> Path.of(folder, "rules-" + digest));
  }

  private static Optional<CompiledRules> load(Path entry) {
    try {
      ByteBuffer saved = ByteBuffer.wrap(Files.readAllBytes(entry));
      byte[] bytes = Arrays.copyOfRange(saved.array(), Long.BYTES, saved.capacity());
      return saved.getLong() == checksum(bytes)
          ? Optional.of(new CompiledRules(bytes))
          : Optional.empty();
    } catch (IOException | RuntimeException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private static void save(String digest, CompiledRules rules) {
    entry(digest).ifPresent(file -> write(rules, file));
  }

  private static void write(CompiledRules rules, Path entry) {
    try {
      byte[] saved =
          ByteBuffer.allocate(Long.BYTES + rules.bytes.length)
              .putLong(checksum(rules.bytes))
              .put(rules.bytes)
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
