package dev.selvage.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  @Test
  void theCommandStaysOutOfTheRuntimesInsides() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.selvage..internal..", "dev.selvage.spi")
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.selvage.cli"));
  }
}
