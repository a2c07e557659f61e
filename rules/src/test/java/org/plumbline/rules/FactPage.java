package org.plumbline.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.drl.Code;
import org.plumbline.rules.internal.drl.Contents;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.FactType;
import org.plumbline.rules.internal.facts.Question;
import org.plumbline.rules.internal.facts.ValueKind;

/** Generates the reference of facts from their classes and their Javadoc. */
final class FactPage {
  private static final Pattern UNIT =
      Pattern.compile("[a-z](M|M2|Mm|Kg|Deg|Rad|S|Mps|N|Nm|Share|Sigmas|Scans)$");
  private static final Map<String, String> UNITS =
      Map.ofEntries(
          Map.entry("M", "m"),
          Map.entry("M2", "m²"),
          Map.entry("Mm", "mm"),
          Map.entry("Kg", "kg"),
          Map.entry("Deg", "degrees"),
          Map.entry("Rad", "radians"),
          Map.entry("S", "s"),
          Map.entry("Mps", "m/s"),
          Map.entry("N", "N"),
          Map.entry("Nm", "N·m"),
          Map.entry("Share", "0 to 1"),
          Map.entry("Sigmas", "σ"),
          Map.entry("Scans", "scans"));

  private final Map<String, String> comments = new HashMap<>();
  private final StringBuilder page = new StringBuilder();

  static String generate() throws IOException {
    FactPage generator = new FactPage();
    generator.readComments();
    generator.write();
    return generator.page.toString();
  }

  private void write() {
    page.append(
        """
        # Facts

        What [rules](rules.md) match and conclude. This page is generated from the code; `plumbline rules facts NAME` prints one entry.

        ## Questions

        Each question is a fresh session with only the facts that bear on it. A rule fires when one question has all that it matches.

        | Asked | Given | Read from the conclusions |
        |---|---|---|
        """);
    for (Question question : Question.values()) {
      page.append(
          "| "
              + question.words
              + " | "
              + links(question.given)
              + " | "
              + links(question.answers)
              + " |\n");
    }
    page.append(
        "\n## Facts\n\nA conclusion takes its fields in the order shown, as in `new Coalition( \"top_plate_1\", 2 )`.\n");
    Catalogue.TYPES.values().stream().filter(Class::isRecord).forEach(this::fact);
    page.append("\n## Choices\n\nA rule writes `Skill.PICK`, and a scenario `pick`.\n");
    Catalogue.TYPES.values().stream().filter(Class::isEnum).forEach(this::choice);
    page.append(
        "\n## Facts that the rule files declare\n\nRules pass these to each other. A site's rules and scenarios may use them too.\n");
    Book book = Book.builtIn();
    for (Drl file : book.files()) {
      for (Contents.Definition declared :
          file.definitions.stream().filter(each -> !each.isFunction()).toList()) {
        Code.Span at = new Code.Span(declared.offset(), declared.offset());
        String why = new Drl.Block(file.code, file.syntax, "", "", at, at, at).why();
        page.append(
            "\n### "
                + declared.name()
                + "\n\n"
                + (why + " Declared in `" + file.file().name() + "`.").strip()
                + "\n\n");
        page.append(
            new Scope(file, book.files())
                .fieldsOf(declared.name()).orElseThrow().entrySet().stream()
                    .map(field -> "- `" + field.getKey() + "`: " + kind(field.getValue()) + "\n")
                    .collect(Collectors.joining()));
      }
    }
  }

  private void fact(Class<?> type) {
    String[] parts = heading(type).split(" ?@param ");
    page.append(parts[0]).append(type.getRecordComponents().length == 0 ? "\n" : "\n\n");
    for (FactType.Slot slot : new FactType(type).slots()) {
      Matcher unit = UNIT.matcher(slot.name());
      String meaning =
          Arrays.stream(parts)
              .skip(1)
              .filter(part -> part.startsWith(slot.name() + " "))
              .map(part -> "; " + part.substring(slot.name().length() + 1))
              .findFirst()
              .orElse("");
      page.append(
          "- `"
              + slot.name()
              + "`: "
              + (slot.type() == List.class
                  ? "list of " + kind(FactType.classOf(FactType.itemOf(slot.genericType())))
                  : kind(slot.type()))
              + (unit.find() && slot.type() != boolean.class
                  ? " (" + UNITS.get(unit.group(1)) + ")"
                  : "")
              + (slot.isNullable() ? " or null" : "")
              + meaning
              + "\n");
    }
  }

  private void choice(Class<?> type) {
    page.append(heading(type)).append("\n\n");
    for (Object constant : type.getEnumConstants()) {
      String comment = comments.get(type.getCanonicalName() + "." + constant);
      page.append("- `" + constant + "`" + (comment == null ? "" : ": " + comment) + "\n");
    }
  }

  private String heading(Class<?> type) {
    return "\n### "
        + Catalogue.nameOf(type)
        + "\n\n"
        + requireNonNull(comments.get(type.getCanonicalName()), type + " needs a Javadoc comment");
  }

  private static String kind(Class<?> type) {
    return Catalogue.TYPES.containsValue(type)
        ? links(List.of(type))
        : ValueKind.describe(type).replaceFirst("^a ", "");
  }

  private static String links(List<Class<?>> types) {
    return types.stream()
        .map(Catalogue::nameOf)
        .map(name -> "[" + name + "](#" + name.toLowerCase(Locale.ROOT).replace(".", "") + ")")
        .collect(Collectors.joining(", "));
  }

  private void readComments() throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8);
        Stream<Path> tree = Files.walk(Path.of("../ontology/src/main/java"))) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(
                      tree.filter(path -> path.toString().endsWith(".java")).toList()));
      Trees trees = Trees.instance(task);
      for (CompilationUnitTree unit : task.parse()) {
        new TreePathScanner<Void, String>() {
          @Override
          public Void visitClass(ClassTree type, String owner) {
            note(owner + "." + type.getSimpleName());
            return super.visitClass(type, owner + "." + type.getSimpleName());
          }

          @Override
          public Void visitVariable(VariableTree variable, String owner) {
            note(owner + "." + variable.getName());
            return null;
          }

          private void note(String name) {
            String comment = trees.getDocComment(getCurrentPath());
            if (comment != null) {
              comments.put(
                  name,
                  comment
                      .replaceAll("\\s+", " ")
                      .replaceAll("\\{@(?:code|link) #?([^}]*)}", "`$1`")
                      .replace("<p>", "")
                      .strip());
            }
          }
        }.scan(unit, String.valueOf(unit.getPackageName()));
      }
    }
  }
}
