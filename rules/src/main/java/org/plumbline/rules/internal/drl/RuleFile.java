package org.plumbline.rules.internal.drl;

import java.nio.file.Path;

/**
 * The text of one {@code .drl} file, or the rules of one sheet of a decision table.
 *
 * @param name its file name in lower case
 * @param path what messages call it
 * @param cells where its lines come from, if it was made from a decision table
 */
public record RuleFile(String name, String path, String text, Origin origin, TableCells cells) {
  /** A copy is a site's file with the name and the text of a built-in one. */
  public enum Origin {
    BUILT_IN,
    COPY,
    REPLACES,
    ADDED
  }

  public static final int LIMIT_MB = 2;

  public RuleFile(String name, String path, String text, Origin origin) {
    this(name, path, text, origin, TableCells.NONE);
  }

  public boolean isEdited() {
    return origin == Origin.REPLACES || origin == Origin.ADDED;
  }

  RuleFile withText(String text) {
    return new RuleFile(name, path, text, origin, cells);
  }

  /** The line that a person would look at, which in a table is the row. */
  int shownLine(int line) {
    return cells.row(line);
  }

  /** For a site's file, its folder's name and its own, which mean the same on any machine. */
  public String shortPath() {
    if (origin == Origin.BUILT_IN) {
      return name;
    }
    Path full = Path.of(path).toAbsolutePath().normalize();
    return full.subpath(Math.max(0, full.getNameCount() - 2), full.getNameCount()).toString();
  }

  public String place(int line) {
    return (origin == Origin.BUILT_IN ? "the built-in " : "") + shortPath() + ":" + shownLine(line);
  }
}
