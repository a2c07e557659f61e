package org.plumbline.rules.internal.drl;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.plumbline.rules.internal.drl.Code.Span;
import org.plumbline.rules.internal.facts.Catalogue;
import org.plumbline.rules.internal.facts.ClassPath;
import org.plumbline.rules.internal.facts.FactType;

/** What the names in one rule file stand for. */
public final class Scope {
  private static final Pattern FIELD =
      Pattern.compile("(\\w+)\\s*:\\s*([\\w.]+)", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Map<String, Class<?>> PRIMITIVES =
      Map.of(
          "int",
          int.class,
          "long",
          long.class,
          "double",
          double.class,
          "float",
          float.class,
          "boolean",
          boolean.class);

  private final Drl file;
  private final List<Drl> files;

  public Scope(Drl file, List<Drl> files) {
    this.file = file;
    this.files = files;
  }

  /**
   * The file's text with the imports that it left out, on the package's line so that no line moves.
   */
  public String withImports() {
    StringBuilder head = new StringBuilder("package " + file.packageName + ";");
    for (String word : new TreeSet<>(file.words)) {
      if (explicitImport(word).isEmpty()) {
        Optional<Drl> owner = ownerOf(word);
        if (owner.isEmpty()) {
          Catalogue.imported(word)
              .ifPresent(
                  type -> head.append(" import ").append(type.getCanonicalName()).append(';'));
        } else if (!owner.get().packageName.equals(file.packageName)
            && definition(word).orElseThrow().isFact()) {
          head.append(" import ")
              .append(owner.get().packageName)
              .append('.')
              .append(word)
              .append(';');
        }
      }
    }
    char[] kept = file.file().text().toCharArray();
    file.definitions.stream()
        .filter(each -> each.kind() == Contents.Kind.AMENDMENT)
        .forEach(each -> Code.blank(kept, each.offset(), each.body().to()));
    String text = new String(kept);
    Span statement = file.packageStatement;
    return text.substring(0, statement.from())
        + head
        + " "
        + text.substring(statement.to()).replaceFirst("^ *;", "");
  }

  /** Drools makes a class of each function. */
  public static String classOfFunction(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** The Java class of this name. A declared fact has none until it is compiled. */
  public Optional<Class<?>> type(String name) {
    String first = name.split("\\.", 2)[0];
    if (definition(first).isPresent() && explicitImport(first).isEmpty()) {
      return Optional.empty();
    }
    String rest = name.substring(first.length());
    Stream<String> wildcards =
        file.imports.keySet().stream()
            .filter(path -> path.endsWith(".*"))
            .map(path -> path.replace("*", name));
    return Stream.of(
            explicitImport(first).stream().map(path -> path + rest),
            Catalogue.imported(first).stream().map(type -> type.getCanonicalName() + rest),
            wildcards,
            Stream.of(name, "java.lang." + name))
        .flatMap(each -> each)
        .<Class<?>>flatMap(path -> load(path).stream())
        .findFirst();
  }

  /** The fields of a fact, in order; nothing if they cannot be told. */
  public Optional<Map<String, Class<?>>> fieldsOf(String fact) {
    Optional<Drl> owner = ownerOf(fact);
    if (owner.isEmpty()) {
      return type(fact).flatMap(Scope::fieldsOf);
    }
    String body = owner.get().code.bare(definition(fact).orElseThrow().body());
    Map<String, Class<?>> fields = new LinkedHashMap<>();
    Scope declaring = new Scope(owner.get(), files);
    FIELD
        .matcher(body)
        .results()
        .forEach(
            field ->
                fields.put(
                    field.group(1),
                    Optional.<Class<?>>ofNullable(PRIMITIVES.get(field.group(2)))
                        .or(() -> declaring.type(field.group(2)))
                        .orElse(Object.class)));
    return body.matches("(?s)\\s*extends.*") ? Optional.empty() : Optional.of(fields);
  }

  public static Optional<Map<String, Class<?>>> fieldsOf(Class<?> type) {
    if (!type.isRecord()) {
      return Optional.empty();
    }
    Map<String, Class<?>> fields = new LinkedHashMap<>();
    new FactType(type).slots().forEach(slot -> fields.put(slot.name(), slot.type()));
    return Optional.of(fields);
  }

  /** Whether a rule may use this as the name of a type. */
  public boolean knows(String name) {
    String last = name.substring(name.lastIndexOf('.') + 1);
    return defined(false).contains(name.split("\\.", 2)[0])
        || defined(false).contains(last)
        || type(name).isPresent();
  }

  /** The package of a function that this file cannot call, because its own package is another. */
  public Optional<String> foreignPackageOf(String function) {
    return ownerOf(function)
        .map(owner -> owner.packageName)
        .filter(name -> !name.equals(file.packageName) && defined(true).contains(function));
  }

  /** The file that has a query of this name. */
  public Optional<Drl> fileOfQuery(String name) {
    return files.stream().filter(each -> each.defines(Contents.Kind.QUERY, name)).findFirst();
  }

  public boolean isGlobal(String name) {
    return files.stream().anyMatch(each -> each.defines(Contents.Kind.GLOBAL, name));
  }

  public List<String> factNames() {
    return Stream.concat(Catalogue.TYPES.keySet().stream(), defined(false).stream()).toList();
  }

  public List<String> defined(boolean functions) {
    return files.stream()
        .flatMap(each -> each.definitions.stream())
        .filter(each -> functions ? each.isFunction() : each.isFact())
        .map(Contents.Definition::name)
        .toList();
  }

  public static Optional<Class<?>> load(String path) {
    // The name of a nested class has dollars where the source has its last dots.
    for (String name = path; ; ) {
      try {
        return Optional.of(ClassPath.SHARED.loadClass(name));
      } catch (ClassNotFoundException | LinkageError absent) {
        int dot = name.lastIndexOf('.');
        if (dot < 0) {
          return Optional.empty();
        }
        name = name.substring(0, dot) + '$' + name.substring(dot + 1);
      }
    }
  }

  private Optional<String> explicitImport(String name) {
    return file.imports.keySet().stream().filter(path -> path.endsWith("." + name)).findFirst();
  }

  private Optional<Contents.Definition> definition(String name) {
    return ownerOf(name)
        .flatMap(owner -> owner.definitions.stream().filter(each -> each.gives(name)).findFirst());
  }

  /** The file that declares or defines a name. This file's own package comes first. */
  private Optional<Drl> ownerOf(String name) {
    return files.stream()
        .filter(each -> each.definitions.stream().anyMatch(definition -> definition.gives(name)))
        .min(Comparator.comparing(each -> !each.packageName.equals(file.packageName)));
  }
}
