package org.plumbline.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("rules", "design", "kb", "planning", "vision", "robot", "sim", "cell", "bench");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.plumbline");

  @ParameterizedTest
  @CsvSource({
    "ontology,''",
    "input,''",
    "rules,''",
    "design,rules",
    "kb,rules",
    "planning,rules",
    "vision,''",
    "robot,''",
    "sim,robot",
    "cell,rules design kb planning vision robot"
  })
  void aModuleUsesOnlyTheOntologyAndThese(String module, String allowed) {
    String[] others =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "org.plumbline." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.plumbline." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "rules,org.kie..",
    "rules,org.drools..",
    "kb,org.apache.jena..",
    "robot.opcua,org.eclipse.milo..",
    "robot.twin,com.jme3..",
    "vision,dev.langchain4j..",
    "planning,ai.timefold.."
  })
  void eachEngineStaysInItsModule(String module, String engine) {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.plumbline." + module + "..", "org.plumbline.bench..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(engine)
        .check(CLASSES);
  }
}
