package org.plumbline.rules.internal.drl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.drools.drl.ast.descr.RuleDescr;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.drl.Code.Span;

/** A rule file: its text, its outline and, for whoever asks, its tree from Drools' parser. */
public final class Drl {
  /** One rule. {@code when} and {@code then} leave out those words. */
  public record Block(
      Code code, Syntax syntax, String name, String parent, Span all, Span when, Span then) {
    public int line() {
      return code.lineAt(all.from());
    }

    /** Its line, or its row in a table. */
    public int shownLine() {
      return code.file.shownLine(line());
    }

    public RuleDescr tree() {
      return syntax.rule(name);
    }

    public boolean isChildOf(Block other) {
      return parent.equals(other.name);
    }

    public Mistake mistake(String what) {
      return code.mistakeOnLine(line(), what);
    }

    /** The comment that stands directly above it. */
    public String why() {
      Deque<String> lines = new ArrayDeque<>();
      for (int line = line() - 1;
          line > 0 && code.text(code.line(line)).strip().startsWith("//");
          line--) {
        lines.push(code.text(code.line(line)).strip().substring(2).strip());
      }
      return String.join(" ", lines);
    }
  }

  public final Code code;
  public final Syntax syntax;
  public final List<Block> rules;
  public final List<Contents.Definition> definitions;

  /** Each import, and its offset. */
  public final Map<String, Integer> imports;

  /** Why it does not parse, in which case it has no rules. */
  public final List<Mistake> mistakes;

  public final Set<String> words;
  public final String packageName;

  /** The package statement, or an empty stretch at the start when there is none. */
  final Span packageStatement;

  private Drl(Code code, Syntax syntax, Contents outline, List<Mistake> mistakes) {
    this.code = code;
    this.syntax = syntax;
    this.mistakes = mistakes;
    words = code.words(code.whole());
    definitions = outline.definitions();
    imports = outline.imports();
    packageName = outline.packageName();
    packageStatement = outline.packageStatement();
    rules =
        outline.rules().stream()
            .map(
                rule ->
                    new Block(
                        code,
                        syntax,
                        rule.name(),
                        rule.parent(),
                        rule.all(),
                        rule.when(),
                        rule.then()))
            .toList();
  }

  public static Drl of(RuleFile file) {
    Code code = new Code(file);
    Syntax syntax = new Syntax(code);
    if (!file.isEdited()) {
      Skimmer skimmed = new Skimmer(code);
      return new Drl(code, syntax, skimmed.outline(), skimmed.mistakes);
    }
    try {
      return new Drl(
          code,
          syntax,
          BuildCache.derived(Contents.class, file.text(), syntax::outline),
          List.of());
    } catch (Mistakes unparsed) {
      return new Drl(
          code,
          syntax,
          new Contents("", new Span(0, 0), Map.of(), List.of(), List.of()),
          unparsed.all());
    }
  }

  public RuleFile file() {
    return code.file;
  }

  boolean defines(Contents.Kind kind, String name) {
    return definitions.stream().anyMatch(each -> each.kind() == kind && each.name().equals(name));
  }

  /** This file with these rules blanked out, and every other character where it was. */
  public Drl without(Set<String> names) {
    List<Block> dropped = rules.stream().filter(rule -> names.contains(rule.name())).toList();
    if (dropped.isEmpty()) {
      return this;
    }
    char[] text = file().text().toCharArray();
    dropped.forEach(rule -> Code.blank(text, rule.all().from(), rule.all().to()));
    List<Contents.Rule> kept =
        rules.stream()
            .filter(rule -> !names.contains(rule.name()))
            .map(
                rule ->
                    new Contents.Rule(
                        rule.name(), rule.parent(), rule.all(), rule.when(), rule.then()))
            .toList();
    return new Drl(
        new Code(file().withText(new String(text))),
        syntax,
        new Contents(packageName, packageStatement, imports, definitions, kept),
        mistakes);
  }
}
