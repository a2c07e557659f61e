package org.plumbline.rules.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plumbline.input.BadInput;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.RuleCheck;
import org.plumbline.rules.Rules;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.RuleFolder;
import org.plumbline.rules.internal.book.SiteTypes;
import org.plumbline.rules.internal.check.HarmfulCalls;
import org.plumbline.rules.internal.check.RuleWarnings;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.SavedRules;
import org.plumbline.rules.internal.run.Engine;
import org.plumbline.rules.internal.run.RunFailure;
import org.plumbline.rules.internal.scenario.RuleTrial;

/** From the text of a site's rules to rules that run. */
public final class Loading {
  private Loading() {}

  /**
   * Compiles them here and now.
   *
   * @throws BadInput when they have mistakes
   */
  public static Rules compile(SavedRules saved) {
    return refusingMistakes(() -> new Rules(new Engine(Book.read(saved))));
  }

  /** The same as far as their text, which needs no compiler. */
  public static Book outline(SavedRules saved) {
    return refusingMistakes(() -> Book.read(saved));
  }

  public static SavedRules textOf(Rules rules) {
    return rules.engine().book.saved;
  }

  /** What {@code rules check} finds. */
  public static RuleCheck check(SavedRules saved, Set<String> trustedGroups) {
    try {
      return check(saved, trustedGroups, step -> {});
    } catch (RunFailure endless) {
      return new RuleCheck(List.of(requireNonNull(endless.mistake)), Optional.empty());
    }
  }

  /** A whole group is trusted or tried, since one file's function may be another's undoing. */
  static RuleCheck check(SavedRules saved, Set<String> trustedGroups, Consumer<String> doing) {
    try {
      Book book = Book.read(saved);
      List<Drl> changed =
          book.groups().stream()
              .filter(group -> !trustedGroups.contains(Book.digest(group)))
              .flatMap(List::stream)
              .filter(file -> file.file().isEdited())
              .toList();
      doing.accept(
          changed.stream()
              .map(file -> " " + file.file().shortPath())
              .collect(Collectors.joining(",", "compiling", "")));
      Engine engine = new Engine(book);
      Mistakes.refuse(
          changed.stream()
              .flatMap(file -> HarmfulCalls.startingThreads(file, book.files()))
              .toList());
      RuleTrial.refuseEndless(engine, changed, doing);
      List<Mistake> overlooked =
          saved.folder().isEmpty()
              ? List.of()
              : new RuleFolder(Path.of(saved.folder())).overlooked();
      return new RuleCheck(
          Stream.of(
                  overlooked.stream(), SiteTypes.warnings(book), RuleWarnings.about(book).stream())
              .flatMap(some -> some)
              .toList(),
          Optional.of(new Rules(engine)));
    } catch (Mistakes mistakes) {
      return new RuleCheck(mistakes.all(), Optional.empty());
    }
  }

  private static <T> T refusingMistakes(Supplier<T> work) {
    try {
      return work.get();
    } catch (Mistakes mistakes) {
      throw new BadInput(requireNonNull(mistakes.getMessage()), mistakes);
    }
  }
}
