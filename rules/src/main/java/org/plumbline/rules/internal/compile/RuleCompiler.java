package org.plumbline.rules.internal.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.io.Resource;
import org.kie.api.io.ResourceType;
import org.kie.internal.builder.CompositeKnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilderFactory;
import org.kie.internal.io.ResourceFactory;
import org.plumbline.rules.Mistake;
import org.plumbline.rules.internal.book.Book;
import org.plumbline.rules.internal.book.CellRules;
import org.plumbline.rules.internal.check.Proofreader;
import org.plumbline.rules.internal.check.Sight;
import org.plumbline.rules.internal.check.Unsupported;
import org.plumbline.rules.internal.drl.CompilerMessages;
import org.plumbline.rules.internal.drl.Drl;
import org.plumbline.rules.internal.drl.Mistakes;
import org.plumbline.rules.internal.drl.Scope;
import org.plumbline.rules.internal.drl.Skimmer;

/** Compiles a group of rule files. */
public final class RuleCompiler {
  private RuleCompiler() {}

  /**
   * Proofreads and compiles the group, which is part of the book.
   *
   * @throws Mistakes when either finds any
   */
  public static CompiledRules compile(List<Drl> group, Book book) {
    List<Drl> edited = group.stream().filter(file -> file.file().isEdited()).toList();
    Mistakes.refuse(
        edited.stream()
            .flatMap(file -> Proofreader.read(file, book.files()).certain.stream())
            .toList());
    Mistakes.refuse(edited.stream().flatMap(file -> Unsupported.in(file, book).stream()).toList());
    List<Drl.Block> overCell =
        group.stream()
            .flatMap(file -> file.rules.stream())
            .filter(rule -> book.overCell.exclusive().contains(rule.name()))
            .toList();
    Mistakes.refuse(
        overCell.stream().flatMap(rule -> CellRules.mistakesIn(rule).stream()).toList());

    ProjectClassLoader classes = CompiledRules.newLoader();
    KnowledgeBuilder builder =
        KnowledgeBuilderFactory.newKnowledgeBuilder(
            KnowledgeBuilderFactory.newKnowledgeBuilderConfiguration(classes));
    CompositeKnowledgeBuilder batch = builder.batch();
    if (!overCell.isEmpty()) {
      batch.add(resource("history", CellRules.eventDeclarations()), ResourceType.DRL);
    }
    for (Drl file : group) {
      batch.add(
          resource(file.file().name(), new Scope(file, group).withImports()), ResourceType.DRL);
    }
    try {
      batch.build();
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      if (!builder.hasErrors()) {
        explain(group, book, List.of(cannotCompile(group, e)));
      }
    }
    if (builder.hasErrors()) {
      explain(group, book, CompilerMessages.of(builder.getErrors(), book.files()));
    }
    if (!edited.isEmpty()) {
      Sight sight = new Sight(book);
      Mistakes.refuse(
          edited.stream().flatMap(file -> file.rules.stream()).flatMap(sight::mistakesIn).toList());
    }
    try {
      return CompiledRules.of(builder.getKnowledgePackages(), classes);
    } catch (UncheckedIOException cannotBeKept) {
      throw Mistakes.of(List.of(cannotCompile(group, cannotBeKept)));
    }
  }

  /** Refuses what Drools has refused, in the plainest words that are to be had. */
  private static void explain(List<Drl> group, Book book, List<Mistake> ofDrools) {
    Mistakes.refuse(
        group.stream().flatMap(file -> new Skimmer(file.code).mistakes.stream()).toList());
    Mistakes.refuse(
        group.stream()
            .flatMap(file -> Proofreader.read(file, book.files()).likely.stream())
            .toList());
    Mistakes.refuse(ofDrools);
  }

  private static Mistake cannotCompile(List<Drl> group, Throwable cause) {
    Drl suspect =
        group.stream().filter(file -> file.file().isEdited()).findFirst().orElse(group.get(0));
    return new Mistake(
        suspect.file().path(),
        1,
        "Drools cannot compile this file: " + cause.getMessage() + ". Undo the last change to it.",
        "",
        false);
  }

  private static Resource resource(String name, String text) {
    return ResourceFactory.newReaderResource(new StringReader(text), UTF_8.name())
        .setSourcePath(name);
  }
}
