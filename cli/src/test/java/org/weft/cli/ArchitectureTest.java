package org.weft.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.GivenClassesConjunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.team.LinkFaults;
import org.weft.model.control.Tally;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;

class ArchitectureTest {
  /** Each uses only those before it. */
  private static final List<String> MODULES =
      words("model cluster agents coordinator environment learner roads reports api cli");

  private static final JavaClasses WEFT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.contains("-tests.jar") && !location.contains("test-classes"))
          .importPackages("org.weft", "org.eclipse.sumo");

  @ParameterizedTest
  @CsvSource({
    "model, ''",
    "cluster, model",
    "agents, model cluster",
    "coordinator, model cluster agents",
    "environment, model cluster agents coordinator",
    "learner, model cluster agents coordinator environment",
    "roads, model cluster agents coordinator environment",
    "reports, model cluster agents coordinator environment",
    "api, model cluster agents coordinator environment learner reports"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] others =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !words(allowed).contains(other))
            .map(other -> "org.weft." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.weft." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(WEFT);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.pekko.., cluster agents coordinator environment.actor environment.job learner.actor reports.dashboard api.study cli",
    "com.esotericsoftware.., cluster.wire",
    "org.nd4j.., learner cli",
    "ml.dmlc.., roads.risk",
    "org.openjdk.jmh.., cli.bench",
    "org.eclipse.sumo.., environment.sumo"
  })
  void aLibraryStaysInItsPlace(String library, String places) {
    String[] packages =
        Stream.concat(
                words(places).stream().map(place -> "org.weft." + place + ".."), Stream.of(library))
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(WEFT);
  }

  /** Rewards and results use the true traffic. Control has only what a real roadside has. */
  @Test
  void controlReadsNeitherTheTruthNorTheFaults() {
    GivenClassesConjunction control =
        noClasses()
            .that()
            .resideInAnyPackage(
                "org.weft.agents..",
                "org.weft.coordinator..",
                "org.weft.environment.control",
                "org.weft.environment.sensing",
                "org.weft.model.guard");
    DescribedPredicate<JavaClass> simulation =
        JavaClass.Predicates.resideInAnyPackage(
            Stream.of("plant", "episode", "sumo..", "micro", "macro", "traffic")
                .map(name -> "org.weft.environment." + name)
                .toArray(String[]::new));
    control
        .should()
        .dependOnClassesThat(
            simulation.or(
                JavaClass.Predicates.belongToAnyOf(
                    FaultPlan.class, LinkFaults.class, Incident.class, Tally.class)))
        .orShould()
        .accessClassesThat()
        .belongToAnyOf(Fault.class)
        .orShould()
        .callMethod(Scenario.class, "arrivingDemand", long.class)
        .orShould()
        .callMethod(Scenario.class, "incidents")
        .check(WEFT);
  }

  @Test
  void onlyOnePackageKnowsJni() {
    methods()
        .that()
        .haveModifier(JavaModifier.NATIVE)
        .should()
        .beDeclaredInClassesThat()
        .resideInAPackage("org.eclipse.sumo.libsumo")
        .check(WEFT);
  }

  /** Its process has one jar, so that it starts quickly. */
  @Test
  void theSumoChildNeedsNoOtherModule() {
    noClasses()
        .that()
        .resideInAPackage("org.weft.environment.sumo.child")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAnyPackage("org.weft.model..", "org.weft.cluster..", "org.weft.agents..")
        .check(WEFT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.weft.(**)").should().beFreeOfCycles().check(WEFT);
  }

  @Test
  void everyClassNameIsUnique() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : MODULES) {
      sources(module, "src").forEach(file -> names.add(file.getFileName().toString()));
    }
    names.removeIf("package-info.java"::equals);
    assertThat(names).isNotEmpty().doesNotHaveDuplicates();
  }

  private static List<Path> sources(String module, String folder) throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("weft.home"), module, folder))) {
      return files.filter(file -> file.toString().matches(".*/java/.*\\.java")).toList();
    }
  }

  private static List<String> words(String text) {
    return Arrays.asList(text.split(" ", -1));
  }
}
