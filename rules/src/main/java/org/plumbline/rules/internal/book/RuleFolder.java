package org.plumbline.rules.internal.book;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.input.TextFile;
import org.plumbline.ontology.internal.FileStamps;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.RuleFile;
import org.plumbline.rules.internal.drl.SavedRules;

/** Finds and reads the files in a site's rules folder. */
public record RuleFolder(Path path) {
  /** Names the rules that are turned off, one a line. */
  public static final String OFF = "off.txt";

  /** The names of decision tables. */
  static final String TABLE = ".*\\.drl\\.(csv|xlsx)";

  public static final String SCENARIOS = "scenarios";
  private static final String RULES = "(?!~\\$)[^.].*\\.drl(\\.csv|\\.xlsx)?";
  private static final int RELOAD_LIMIT_MB = 8;

  public String stamp() {
    return FileStamps.of(this::ruleFiles);
  }

  public SavedRules read() {
    return new SavedRules(
        path.toString(),
        ruleFiles().stream()
            .map(file -> new SavedRules.File(file.toString(), textOf(file)))
            .toList());
  }

  /** A workbook stays packed, so that a running cell's trial process is the first to open it. */
  private static String textOf(Path file) {
    return lowerCaseName(file).endsWith(".xlsx")
        ? Base64.getEncoder().encodeToString(TextFile.bytes(file, RuleFile.LIMIT_MB))
        : TextFile.read(file, RuleFile.LIMIT_MB);
  }

  /**
   * Refuses more, since many files could fill the heap and a pipe would keep its reader waiting.
   */
  public SavedRules readBesideRunningCell() {
    long bytes = 0;
    for (Path file : ruleFiles()) {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw BadInput.in(file, "this is not a plain file. Move it out of the folder.");
      }
      bytes += file.toFile().length();
    }
    if (bytes > RELOAD_LIMIT_MB << 20) {
      throw BadInput.in(
          path,
          "a running cell takes up at most "
              + RELOAD_LIMIT_MB
              + " MB of rules. Remove what is not needed, or restart the controller.");
    }
    return read();
  }

  // Editors, macOS and Excel leave companions, such as .#site.drl, ._site.drl and ~$site.drl.xlsx.
  private List<Path> ruleFiles() {
    return named(path, RULES + "|off\\.txt");
  }

  public List<Path> scenarioFiles() {
    return Stream.concat(
            Stream.of(path), named(path, SCENARIOS).stream().filter(Files::isDirectory))
        .flatMap(folder -> named(folder, "(?!cell\\.)[^.].*\\.ya?ml").stream())
        .toList();
  }

  /** Files that were meant as rules, and are not loaded. */
  public List<Mistake> overlooked() {
    Stream<Mistake> misnamed =
        named(path, "[^.].*\\.(drl|txt|drl\\.csv)\\.txt").stream()
            .map(
                file ->
                    new Mistake(
                        file.toString(),
                        1,
                        "this file is not loaded. Take the last .txt off its name.",
                        "",
                        true));
    Stream<Mistake> nested =
        named(path, "[^.].*").stream()
            .filter(each -> Files.isDirectory(each) && Files.isReadable(each))
            .flatMap(folder -> named(folder, RULES).stream())
            .map(
                file ->
                    new Mistake(
                        file.toString(),
                        1,
                        "rules in a subfolder are not loaded. Move the file up to " + path + ".",
                        "",
                        true));
    Stream<Mistake> otherKinds =
        named(
                path,
                "(?!~\\$|"
                    + TABLE
                    + "$)[^.].*\\.(csv|tsv|xls[xmb]?|ods|numbers|dsl|dslr|rdslr|rdrl|drt|dmn|gdst)")
            .stream()
            .map(
                file ->
                    new Mistake(
                        file.toString(),
                        1,
                        "this file is not loaded. Rules are in NAME.drl, and a decision table in NAME.drl.csv or NAME.drl.xlsx.",
                        "",
                        true));
    return Stream.of(misnamed, nested, otherKinds).flatMap(some -> some).toList();
  }

  public static String lowerCaseName(Path file) {
    return file.getFileName().toString().toLowerCase(Locale.ROOT);
  }

  private static List<Path> named(Path folder, String pattern) {
    if (!Files.isDirectory(folder)) {
      throw BadInput.in(
          folder,
          (Files.exists(folder) ? "this is a file." : "there is no such folder.")
              + " Name a folder of .drl files.");
    }
    Predicate<String> wanted = Pattern.compile(pattern).asMatchPredicate();
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.filter(each -> wanted.test(lowerCaseName(each))).sorted().toList();
    } catch (IOException e) {
      throw BadInput.cannot("read", folder, e);
    } catch (UncheckedIOException halfWay) {
      throw BadInput.cannot("read", folder, requireNonNull(halfWay.getCause()));
    }
  }
}
