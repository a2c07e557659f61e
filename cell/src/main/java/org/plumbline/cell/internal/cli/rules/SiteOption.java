package org.plumbline.cell.internal.cli.rules;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plumbline.cell.internal.config.SiteFolders;
import org.plumbline.input.BadInput;
import picocli.CommandLine.Option;

/** The option by which a rules command is told of the site's knowledge, where it cannot find it. */
final class SiteOption {
  @Option(
      names = "--knowledge",
      paramLabel = "FOLDER",
      description =
          "The site's knowledge (default: the cell file's, or 'knowledge' beside the rules).")
  @Nullable Path knowledge;

  /** The folders that a path stands for. With no path, there are only the built-in rules. */
  SiteFolders of(@Nullable Path given) {
    SiteFolders found =
        given == null ? new SiteFolders(Optional.empty(), Optional.empty()) : SiteFolders.of(given);
    return knowledge == null ? found : new SiteFolders(found.rules(), Optional.of(knowledge));
  }

  /** The same, for a command that has nothing to do in a cell with neither. */
  SiteFolders required(@Nullable Path given) {
    SiteFolders site = of(given);
    if (given != null && site.isEmpty()) {
      throw BadInput.in(
          given,
          "this cell has no rules of its own. Add 'rules: rules/' to the cell file, or name a folder of .drl files.");
    }
    return site;
  }
}
