package org.plumbline.kb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;

/**
 * The files of a data folder. {@code journal-N.rdfp} holds the commits after commit N, and {@code
 * snapshot-N.bin} the whole state at commit N.
 */
record DataFolder(Path path) {
  static final int FORMAT = 1;

  private static final Pattern JOURNAL = Pattern.compile("journal-(\\d{12})\\.rdfp");
  private static final Pattern SNAPSHOT = Pattern.compile("snapshot-(\\d{12})\\.bin");
  private static final Pattern FORMAT_LINE = Pattern.compile("plumbline data format (\\d{1,6})");

  Path formatFile() {
    return path.resolve("format");
  }

  Path lockFile() {
    return path.resolve("lock");
  }

  Path failureFile() {
    return path.resolve("failure");
  }

  Path journal(long after) {
    return path.resolve(String.format(Locale.ROOT, "journal-%012d.rdfp", after));
  }

  /** The events behind the commits of the journal file with this number. */
  Path inputs(long after) {
    return path.resolve(String.format(Locale.ROOT, "inputs-%012d.log", after));
  }

  Path snapshot(long at) {
    return path.resolve(String.format(Locale.ROOT, "snapshot-%012d.bin", at));
  }

  TreeSet<Long> journals() throws IOException {
    return numbered(JOURNAL);
  }

  TreeSet<Long> snapshots() throws IOException {
    return numbered(SNAPSHOT);
  }

  /** Whether the folder holds nothing, or only what a first start leaves if it is cut short. */
  boolean isUnused() throws IOException {
    for (String name : names()) {
      boolean emptyJournal = path.resolve(name).equals(journal(0)) && Files.size(journal(0)) == 0;
      if (!emptyJournal
          && !name.startsWith(".")
          && !Set.of("lock", "lost+found", "format" + Disk.PARTIAL).contains(name)) {
        return false;
      }
    }
    return true;
  }

  void writeFormat(Disk disk) throws IOException {
    disk.writeWhole(formatFile(), ("plumbline data format " + FORMAT + "\n").getBytes(UTF_8));
  }

  void requireKnownFormat() {
    if (!Files.exists(formatFile())) {
      throw BadInput.in(
          path,
          "this is not a Plumbline data folder, as it has no 'format' file. Name a data folder, or an empty one for a new job.");
    }
    Matcher line = FORMAT_LINE.matcher(TextFile.read(formatFile(), 1).strip());
    if (!line.matches()) {
      throw damaged(formatFile(), "it states no format version");
    }
    if (Integer.parseInt(line.group(1)) != FORMAT) {
      throw BadInput.in(
          formatFile(),
          "the folder has format "
              + line.group(1)
              + ", and this Plumbline reads format "
              + FORMAT
              + ". Use the release that wrote it, or a later one.");
    }
  }

  static BadInput damaged(Path file, String how) {
    return BadInput.in(
        file,
        "the record is damaged: "
            + how
            + ". Nothing was changed. Restore the folder from a backup, or start a new one.");
  }

  private TreeSet<Long> numbered(Pattern pattern) throws IOException {
    return names().stream()
        .map(pattern::matcher)
        .filter(Matcher::matches)
        .map(name -> Long.valueOf(name.group(1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  /** Refuses a folder that already holds something. */
  void requireUnused() {
    try {
      if (Files.exists(path) && !isUnused()) {
        throw BadInput.in(path, "this folder is not empty. Name a new or an empty one.");
      }
    } catch (IOException e) {
      throw BadInput.cannot("use", path, e);
    }
  }
}
