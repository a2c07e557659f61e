package org.plumbline.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the map of the rules' packages in docs/architecture.md. */
class RulesPackagesTest {
  private static final String INTERNAL = "org.plumbline.rules.internal";
  private static final List<String> FROM_THE_TOP =
      List.of("scenario", "run", "compile", "check", "book", "table", "drl", "facts");

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(INTERNAL);
    List<String> above = new ArrayList<>(List.of(INTERNAL));
    for (String name : FROM_THE_TOP) {
      String own = INTERNAL + "." + name;
      noClasses()
          .that()
          .resideInAPackage(own)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above.toArray(String[]::new))
          .check(classes);
      above.add(own);
    }
    assertThat(classes).extracting(JavaClass::getPackageName).isSubsetOf(above);
  }
}
