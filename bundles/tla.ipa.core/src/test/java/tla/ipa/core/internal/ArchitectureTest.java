package tla.ipa.core.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "tla.ipa.core.internal";

  private static final List<String> STAGES =
      List.of(
          "input",
          "language",
          "analysis",
          "obligation",
          "eval",
          "search",
          "machine",
          "tlc",
          "assist",
          "check",
          "report");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static String[] packagesOf(List<String> stages) {
    return stages.stream().map(stage -> ROOT + "." + stage + "..").toArray(String[]::new);
  }

  @Test
  void aStageUsesOnlyThoseBeforeIt() {
    for (int i = 1; i < STAGES.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packagesOf(STAGES.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packagesOf(STAGES.subList(i, i + 1)))
          .check(CORE);
    }
  }

  /** The package api holds what is generated for the public API, and its settings. */
  @Test
  void everyClassBelongsToAStage() {
    classes()
        .that()
        .resideOutsideOfPackages(ROOT, ROOT + ".api")
        .should()
        .resideInAnyPackage(packagesOf(STAGES))
        .check(CORE);
  }

  @Test
  void ourOwnEngineUsesNothingOfTlc() {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(List.of("obligation", "eval", "search")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tlc2..", "tla2sany..", "util..")
        .check(CORE);
  }
}
