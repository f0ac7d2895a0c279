package dev.selvage.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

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

  @Test
  void itsRoomsFormNoCycle() {
    slices()
        .matching("dev.selvage.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.selvage.cli"));
  }
}
