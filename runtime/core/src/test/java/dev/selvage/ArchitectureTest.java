package dev.selvage;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.selvage");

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
  void onlyTheVectorKernelsNeedTheIncubatorModule() {
    classes()
        .that()
        .haveSimpleNameNotStartingWith("Vector")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("jdk.incubator.vector")
        .check(RUNTIME);
  }
}
