package org.plumbline.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the map of the cell's packages in docs/architecture.md. */
class CellPackagesTest {
  private static final String ROOT = "org.plumbline.cell";
  private static final String INTERNAL = ROOT + ".internal.";
  private static final Path SOURCE = Path.of("../cell/src/main/java/org/plumbline/cell");

  /** From the top. A package uses only those in lower rows. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("service"),
          List.of("dashboard", "task"),
          List.of("camera", "twin", "explain", "reload"),
          List.of("control"),
          List.of("config"),
          List.of("http"),
          List.of("json"),
          List.of("text"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void thereAreNoCycles() {
    slices().matching("org.plumbline.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    List<String> notBelow = new ArrayList<>(List.of(ROOT));
    for (List<String> layer : LAYERS) {
      List<String> row = layer.stream().map(name -> INTERNAL + name + "..").toList();
      notBelow.addAll(row);
      for (String own : row) {
        String[] barred =
            notBelow.stream().filter(other -> !other.equals(own)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(barred)
            .check(CLASSES);
      }
    }
    classes()
        .should()
        .resideInAnyPackage(notBelow.toArray(String[]::new))
        .because("a new package needs its row")
        .check(CLASSES);
  }

  @Test
  void onlyTheReleasedTypesStandOutsideInternal() {
    assertThat(SOURCE.toFile().list())
        .containsExactlyInAnyOrder(
            "internal",
            "package-info.java",
            "Build.java",
            "Cell.java",
            "ControlLoop.java",
            "LibraryLog.java",
            "Main.java",
            "Receipt.java",
            "Summary.java",
            "Table.java",
            "TaskDesk.java",
            "TaskSummary.java");
  }

  @Test
  void theServerKnowsNothingOfCells() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "http")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.plumbline.ontology.*..", "org.plumbline.kb..", "org.plumbline.rules..")
        .check(CLASSES);
  }

  @Test
  void onlyWhatWiresOrRunsTheLoopHoldsIt() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(ControlThread|ControlLoop|Service|TaskService|BuildRun|(Controller|Run|Serve|Do)Command)(\\$.*)?")
        .should()
        .accessClassesThat()
        .haveSimpleName("ControlThread")
        .because("the rest are handed a Snapshot, an Inbox or the clock")
        .check(CLASSES);
  }

  @Test
  void answersAreNotBuiltNodeByNode() {
    noClasses()
        .that()
        .doNotHaveSimpleName("MergePatch")
        .should()
        .callMethodWhere(
            new DescribedPredicate<>("makes a JSON object") {
              @Override
              public boolean test(JavaMethodCall call) {
                return call.getName().matches("objectNode|createObjectNode|putObject|addObject");
              }
            })
        .check(CLASSES);
  }

  @Test
  void eachPackageSaysWhatItIsFor() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(
                        Path.of(
                            "../cell/src/main/java", name.replace('.', '/'), "package-info.java"))
                    .content()
                    .startsWith("/**"));
  }
}
