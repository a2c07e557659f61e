package org.plumbline.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.List;
import java.util.stream.Collectors;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.io.Resource;
import org.kie.api.io.ResourceType;
import org.kie.internal.builder.CompositeKnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilder;
import org.kie.internal.builder.KnowledgeBuilderError;
import org.kie.internal.builder.KnowledgeBuilderFactory;
import org.kie.internal.io.ResourceFactory;
import org.plumbline.input.BadInput;

/** Compiles rule files, and words Drools' errors as {@code file:line: what}. */
final class RuleCompiler {
  private RuleCompiler() {}

  static CompiledRules compile(List<RuleFile> files) {
    ProjectClassLoader classes = CompiledRules.newLoader();
    KnowledgeBuilder builder =
        KnowledgeBuilderFactory.newKnowledgeBuilder(
            KnowledgeBuilderFactory.newKnowledgeBuilderConfiguration(classes));
    CompositeKnowledgeBuilder batch = builder.batch();
    for (RuleFile file : files) {
      Resource resource =
          ResourceFactory.newReaderResource(new StringReader(file.text()), UTF_8.name());
      batch.add(resource.setSourcePath(file.name()), ResourceType.DRL);
    }
    batch.build();
    if (builder.hasErrors()) {
      throw new BadInput(
          builder.getErrors().stream()
              .map(RuleCompiler::describe)
              .distinct()
              .collect(Collectors.joining("\n")));
    }
    return new CompiledRules(List.copyOf(builder.getKnowledgePackages()), classes);
  }

  private static String describe(KnowledgeBuilderError error) {
    Resource resource = error.getResource();
    String file = resource == null ? "rules" : resource.getSourcePath();
    int[] lines = error.getLines();
    int line = lines == null || lines.length == 0 ? 1 : Math.max(1, lines[0]);
    return file + ":" + line + ": " + error.getMessage().strip().replaceAll("\\s+", " ");
  }
}
