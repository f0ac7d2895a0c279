package dev.selvage.analysis;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String DOORS = "dev.selvage.analysis";

  /** From the top down. */
  private static final List<String> ROOMS =
      Stream.concat(
              Stream.of(DOORS),
              Stream.of(
                      "campaign",
                      "report",
                      "region",
                      "components",
                      "subset",
                      "matching",
                      "choice",
                      "fit",
                      "sensitivity",
                      "search",
                      "validation",
                      "design",
                      "model",
                      "sampling")
                  .map(room -> DOORS + ".internal." + room))
          .toList();

  private static final JavaClasses ANALYSIS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(DOORS);

  @Test
  void everyClassHasARoomAndUsesNoneAboveIt() {
    classes().should().resideInAnyPackage(ROOMS.toArray(String[]::new)).check(ANALYSIS);
    for (int room = 1; room < ROOMS.size(); room++) {
      noClasses()
          .that()
          .resideInAPackage(ROOMS.get(room))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ROOMS.subList(0, room).toArray(String[]::new))
          .check(ANALYSIS);
    }
  }

  @Test
  void allAlgebraGoesThroughTheRuntimesFactors() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.ejml..", "org.hipparchus.linear..")
        .check(ANALYSIS);
  }
}
