package dev.selvage.generator;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String ROOT = "dev.selvage.generator";
  private static final List<String> STAGES =
      List.of("spec", "geometry", "derivation", "program", "source");
  private static final JavaClasses GENERATOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void noStageKnowsALaterOneOrAFrontEnd() {
    for (int stage = 0; stage < STAGES.size(); stage++) {
      Stream<String> later = STAGES.stream().skip(stage + 1L).map(name -> ROOT + "." + name);
      noClasses()
          .that()
          .resideInAPackage(ROOT + "." + STAGES.get(stage))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              Stream.concat(later, Stream.of(ROOT, ROOT + ".yaml")).toArray(String[]::new))
          .check(GENERATOR);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.matheclipse.., derivation",
    "com.palantir.javapoet.., source",
    "org.snakeyaml.., yaml"
  })
  void eachLibraryStaysInItsStage(String library, String stage) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "." + stage)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(GENERATOR);
  }
}
