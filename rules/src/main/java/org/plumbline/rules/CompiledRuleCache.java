package org.plumbline.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps compiled rules between runs, since they load several times faster than they compile. The
 * folder belongs to one build, whose launcher names it in the property {@code plumbline.cache}.
 */
final class CompiledRuleCache {
  private static final Logger LOG = LoggerFactory.getLogger(CompiledRuleCache.class);

  private CompiledRuleCache() {}

  static CompiledRules loadOrCompile(List<RuleFile> files) {
    String folder = System.getProperty("plumbline.cache");
    if (folder == null) {
      return RuleCompiler.compile(files);
    }
    Path entry = Path.of(folder, "rules-" + digest(files));
    try {
      return CompiledRules.fromBytes(Files.readAllBytes(entry));
    } catch (IOException | ClassNotFoundException | RuntimeException absentOrDamaged) {
      CompiledRules rules = RuleCompiler.compile(files);
      save(rules, Path.of(folder), entry);
      return rules;
    }
  }

  private static void save(CompiledRules rules, Path folder, Path entry) {
    try {
      byte[] bytes = rules.toBytes();
      Path partial = Files.createTempFile(Files.createDirectories(folder), "rules-", ".partial");
      Files.move(Files.write(partial, bytes), entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.debug("The compiled rules were not cached", e);
    }
  }

  private static String digest(List<RuleFile> files) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      files.forEach(
          file -> digest.update((file.name() + '\0' + file.text() + '\0').getBytes(UTF_8)));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
