package org.plumbline.rules;

import java.nio.file.Path;
import org.plumbline.rules.internal.book.RuleFolder;

/** The files in a site's rules folder. */
public record SiteFolder(Path path) {
  /** What tells one save of the rules from another: each file's name, size and time. */
  public String stamp() {
    return new RuleFolder(path).stamp();
  }
}
