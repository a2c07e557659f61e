package org.plumbline.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.rules.internal.book.RuleFiles;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.scenario.Scenario;

/** Writes the built-in rules and their scenarios into a folder, as a site's starting point. */
public final class RuleExport {
  private static final String OFF_LIST =
      "# To turn a rule off, write its name on a line below. 'plumbline rules list' shows the names.\n";

  private RuleExport() {}

  /** Returns the files. It writes none if that would lose an edit. */
  public static List<Path> to(Path folder) {
    Map<Path, String> files = new LinkedHashMap<>();
    RuleFiles.builtIn().forEach(file -> files.put(folder.resolve(file.name()), file.text()));
    Scenario.builtInFiles()
        .forEach(
            (name, text) -> files.put(folder.resolve(RuleFolder.SCENARIOS).resolve(name), text));
    files.forEach(
        (file, text) -> {
          if (Files.exists(file) && !TextFile.read(file, RuleFile.LIMIT_MB).equals(text)) {
            throw BadInput.in(
                file,
                "this file differs from the built-in one, so nothing was written. Export into a new folder, and compare the two.");
          }
        });
    files.put(folder.resolve(RuleFolder.OFF), OFF_LIST);
    try {
      Files.createDirectories(folder.resolve(RuleFolder.SCENARIOS));
      for (Map.Entry<Path, String> file : files.entrySet()) {
        if (!Files.exists(file.getKey())) {
          Files.writeString(file.getKey(), file.getValue());
        }
      }
    } catch (IOException e) {
      throw BadInput.cannot("write to", folder, e);
    }
    return List.copyOf(files.keySet());
  }
}
