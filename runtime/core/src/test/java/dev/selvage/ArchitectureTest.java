package dev.selvage;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.selvage");

  /** From the top down. */
  private static final List<String> ROOMS =
      List.of(
          "dev.selvage.annotation",
          "dev.selvage.spi",
          "dev.selvage.internal.assembly",
          "dev.selvage.internal.scale",
          "dev.selvage.internal.training",
          "dev.selvage.internal.grid",
          "dev.selvage.internal.neighbours",
          "dev.selvage.internal.dense",
          "dev.selvage.internal.update",
          "dev.selvage.internal.covariance",
          "dev.selvage.internal.definition",
          "dev.selvage.internal.linear",
          "dev.selvage.support",
          "dev.selvage",
          "dev.selvage.internal.noise",
          "dev.selvage.internal.simd");

  @Test
  void everyClassHasARoomAndUsesNoneAboveIt() {
    classes().should().resideInAnyPackage(ROOMS.toArray(String[]::new)).check(RUNTIME);
    for (int room = 1; room < ROOMS.size(); room++) {
      noClasses()
          .that()
          .resideInAPackage(ROOMS.get(room))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ROOMS.subList(0, room).toArray(String[]::new))
          .check(RUNTIME);
    }
  }

  @Test
  void matricesAreInvertedThroughTheirCholeskyFactorsOnly() {
    noClasses()
        .should()
        .callMethodWhere(
            target(name("invert").or(name("solve")).or(name("eig")))
                .and(target(owner(resideInAPackage("org.ejml..")))))
        .check(RUNTIME);
  }

  @Test
  void theRuntimeNeedsEjmlAndNothingElse() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.selvage..", "org.ejml..", "java..", "com.sun.management", "jdk.incubator.vector")
        .check(RUNTIME);
  }

  @Test
  void onlyTheVectorLoopsNeedTheIncubatorModule() {
    classes()
        .that()
        .haveSimpleNameNotStartingWith("Vector")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("jdk.incubator.vector")
        .check(RUNTIME);
  }
}
