package tla.ipa.core.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Comparator;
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
          "check.plan",
          "report.words",
          "check",
          "report");

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  private static String[] packagesOf(List<String> stages) {
    return stages.stream().map(stage -> ROOT + "." + stage + "..").toArray(String[]::new);
  }

  /** The innermost that holds the class, or -1. */
  private static int stageOf(JavaClass type) {
    return STAGES.stream()
        .filter(stage -> type.getName().startsWith(ROOT + "." + stage + "."))
        .max(Comparator.comparingInt(String::length))
        .map(STAGES::indexOf)
        .orElse(-1);
  }

  @Test
  void aStageUsesOnlyThoseBeforeIt() {
    assertThat(
            CORE.stream()
                .filter(type -> stageOf(type) >= 0)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .isNotEmpty()
        .filteredOn(use -> stageOf(use.getTargetClass()) > stageOf(use.getOriginClass()))
        .isEmpty();
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CORE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  /** Work is counted, so that a check repeats. A simulation tells the spec its duration. */
  @Test
  void noStrategyLooksAtTheClock() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".search.*..")
        .and()
        .resideOutsideOfPackage(ROOT + ".search.simulate..")
        .or()
        .haveSimpleName("Portfolio")
        .should()
        .callMethod(System.class, "nanoTime")
        .check(CORE);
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
