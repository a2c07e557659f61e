package org.plumbline.rules.internal.drl;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AbstractClassTypeDeclarationDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.jspecify.annotations.Nullable;
import org.plumbline.rules.internal.drl.Code.Span;
import org.plumbline.rules.internal.facts.Catalogue;

/** A file's tree from Drools' own parser, which is slow to load and so runs only when asked. */
public final class Syntax {
  private static final Pattern PACKAGE = Pattern.compile("\\bpackage\\s++[^\\s;]++");
  private static final Pattern WHEN = Pattern.compile("(?<![\\w$.])when(?![\\w$])");
  private static final Pattern THEN = Pattern.compile("(?<![\\w$.])then(?![\\w$])");

  private final Code code;
  private final Map<String, RuleDescr> rules = new HashMap<>();
  private @Nullable PackageDescr tree;

  Syntax(Code code) {
    this.code = code;
  }

  /** The whole tree, or else it throws the {@link Mistakes}. */
  public synchronized PackageDescr tree() {
    if (tree == null) {
      tree = Parser.parse(code);
      tree.getRules().forEach(rule -> rules.put(rule.getName(), rule));
    }
    return tree;
  }

  /** A rule or a query. */
  public synchronized RuleDescr rule(String name) {
    tree();
    return requireNonNull(rules.get(name), name);
  }

  Contents outline() {
    PackageDescr file = tree();
    Map<String, Integer> imports = new LinkedHashMap<>();
    Stream.of(file.getImports(), file.getFunctionImports(), file.getAccumulateImports())
        .flatMap(List::stream)
        .forEach(each -> imports.put(each.getTarget(), each.getStartCharacter()));
    List<Contents.Definition> definitions = new ArrayList<>();
    file.getFunctions()
        .forEach(each -> definitions.add(definition(each.getName(), Contents.Kind.FUNCTION, each)));
    file.getGlobals()
        .forEach(
            each -> definitions.add(definition(each.getIdentifier(), Contents.Kind.GLOBAL, each)));
    file.getClassAndEnumDeclarationDescrs().forEach(each -> definitions.add(declaration(each)));
    List<Contents.Rule> found = new ArrayList<>();
    for (RuleDescr rule : file.getRules()) {
      if (rule.isQuery()) {
        definitions.add(definition(rule.getName(), Contents.Kind.QUERY, rule));
      } else {
        found.add(parts(rule));
      }
    }
    definitions.sort(Comparator.comparingInt(Contents.Definition::offset));
    Matcher statement = code.matcher(PACKAGE, code.whole());
    boolean isNamed = !requireNonNullElse(file.getName(), "").isEmpty() && statement.find();
    return new Contents(
        isNamed ? file.getName() : Contents.USUAL_PACKAGE,
        isNamed ? new Span(statement.start(), statement.end()) : new Span(0, 0),
        imports,
        definitions,
        found);
  }

  private static Contents.Definition definition(String name, Contents.Kind kind, BaseDescr node) {
    return new Contents.Definition(
        name,
        kind,
        node.getStartCharacter(),
        new Span(node.getStartCharacter(), node.getEndCharacter()));
  }

  private Contents.Definition declaration(AbstractClassTypeDeclarationDescr type) {
    String name = type.getTypeName();
    int start = code.bare.lastIndexOf("declare", type.getStartCharacter() - 1);
    Span body =
        new Span(
            code.bare.indexOf(name, type.getStartCharacter()) + name.length(),
            type.getEndCharacter());
    boolean amends =
        type.getFields().isEmpty()
            && code.bare(body).strip().startsWith("@")
            && Catalogue.imported(name).isPresent();
    return new Contents.Definition(
        name, amends ? Contents.Kind.AMENDMENT : Contents.Kind.FACT, start, body);
  }

  /** The tree does not say where the keywords are. A rule may lack either part. */
  private Contents.Rule parts(RuleDescr rule) {
    Span all = new Span(rule.getStartCharacter(), rule.getEndCharacter());
    int end = Math.max(all.from(), all.to() - "end".length());
    int conditionsEnd = Math.min(end, Math.max(all.from(), rule.getLhs().getEndCharacter()));
    Matcher then = code.matcher(THEN, new Span(conditionsEnd, end));
    Span thenWord = then.find() ? new Span(then.start(), then.end()) : new Span(end, end);
    Matcher when = code.matcher(WHEN, new Span(all.from(), thenWord.from()));
    return new Contents.Rule(
        rule.getName(),
        requireNonNullElse(rule.getParentName(), ""),
        all,
        new Span(when.find() ? when.end() : thenWord.from(), thenWord.from()),
        new Span(thenWord.to(), end));
  }
}
