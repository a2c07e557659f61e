package org.plumbline.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.List;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.io.Resource;
import org.kie.api.io.ResourceType;
import org.kie.internal.builder.CompositeKnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilderFactory;
import org.kie.internal.io.ResourceFactory;

/** Compiles a group of rule files. */
final class RuleCompiler {
  private RuleCompiler() {}

  /**
   * Proofreads and compiles the group, which is part of the book.
   *
   * @throws Mistakes when either finds any
   */
  static CompiledRules compile(List<Drl> group, RuleBook book) {
    Mistakes.refuse(
        group.stream().flatMap(file -> Proofreader.read(file, book.files()).stream()).toList());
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
    } catch (RuntimeException | StackOverflowError e) {
      if (!builder.hasErrors()) {
        Drl suspect =
            group.stream().filter(file -> file.file().isEdited()).findFirst().orElse(group.get(0));
        Mistakes.refuse(
            List.of(
                new Mistake(
                    suspect.file().path(),
                    1,
                    "Drools cannot compile this file: "
                        + e.getMessage()
                        + ". Undo the last change to it.",
                    "",
                    false)));
      }
    }
    Mistakes.refuse(CompilerMessages.of(builder.getErrors(), book.files()));
    return CompiledRules.of(builder.getKnowledgePackages(), classes);
  }

  private static Resource resource(String name, String text) {
    return ResourceFactory.newReaderResource(new StringReader(text), UTF_8.name())
        .setSourcePath(name);
  }
}
