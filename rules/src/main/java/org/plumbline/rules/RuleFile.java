package org.plumbline.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/** The text of one {@code .drl} file, and the name that messages call it by. */
record RuleFile(String name, String text) {
  private static final int LIMIT_MB = 2;
  private static final List<String> BUILT_IN =
      List.of(
          "timber.drl",
          "roles.drl",
          "openings.drl",
          "order.drl",
          "reconciliation.drl",
          "attribution.drl",
          "gate.drl",
          "people.drl",
          "diagnosis.drl",
          "stoppages.drl",
          "retries.drl",
          "tolerances.drl",
          "tracking.drl",
          "lifecycle.drl",
          "ert.drl",
          "skills.drl",
          "effects.drl");

  static List<RuleFile> builtIn() {
    return BUILT_IN.stream().map(RuleFile::builtIn).toList();
  }

  /** The site's files, then each built-in file that none of them replaces. */
  static List<RuleFile> withSite(Path folder) {
    List<RuleFile> files = new ArrayList<>();
    Set<String> replaced = new HashSet<>();
    for (Path path : list(folder)) {
      // Rules pasted from a page or a document are indented with no-break spaces.
      files.add(
          new RuleFile(path.toString(), TextFile.read(path, LIMIT_MB).replace('\u00A0', ' ')));
      replaced.add(lowerCaseName(path));
    }
    BUILT_IN.stream()
        .filter(name -> !replaced.contains(name))
        .map(RuleFile::builtIn)
        .forEach(files::add);
    return files;
  }

  private static RuleFile builtIn(String name) {
    return new RuleFile(name, TextFile.resource(RuleFile.class, name));
  }

  private static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw BadInput.in(folder, "there is no such folder. Name a folder of .drl files.");
    }
    try (Stream<Path> paths = Files.list(folder)) {
      // Editors and macOS leave hidden companions, such as .#site.drl and ._site.drl.
      return paths.filter(path -> lowerCaseName(path).matches("[^.].*\\.drl")).sorted().toList();
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    }
  }

  private static String lowerCaseName(Path path) {
    return path.getFileName().toString().toLowerCase(Locale.ROOT);
  }
}
