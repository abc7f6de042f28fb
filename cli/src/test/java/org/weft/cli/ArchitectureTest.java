package org.weft.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final List<String> MODULES =
      words(
          "model neural control protocol agents coordinator environment importer learner fitting"
              + " cluster reports experiments api benchmarks cli");
  private static final JavaClasses WEFT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.weft", "org.eclipse.sumo");

  @ParameterizedTest
  @CsvSource({
    "model, ''",
    "neural, ''",
    "control, model neural",
    "protocol, model neural control",
    "agents, model neural control protocol",
    "coordinator, model control protocol",
    "environment, model neural control protocol",
    "importer, model environment",
    "learner, model neural control protocol",
    "fitting, model",
    "reports, model control protocol",
    "cluster, model neural control protocol agents coordinator environment learner",
    "experiments, model neural control protocol environment learner cluster reports",
    "api, model neural control protocol environment learner cluster reports experiments"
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
    "org.apache.pekko.., protocol agents coordinator.actor environment.actor learner.actor cluster"
        + " reports.dashboard experiments benchmarks cli",
    "com.esotericsoftware.., protocol.wire",
    "org.nd4j.., learner cli",
    "ml.dmlc.., fitting.risk",
    "org.openjdk.jmh.., benchmarks",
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
        .resideInAnyPackage("org.weft.model..", "org.weft.control..", "org.weft.protocol..")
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

  @Test
  void noModuleHoldsOverAFifthOfTheCode() throws IOException {
    Map<String, Integer> lines = new TreeMap<>();
    for (String module : MODULES) {
      for (Path file : sources(module, "src/main")) {
        lines.merge(module, Files.readAllLines(file).size(), Integer::sum);
      }
    }
    int fifth = lines.values().stream().mapToInt(Integer::intValue).sum() / 5;
    assertThat(lines).allSatisfy((module, count) -> assertThat(count).isLessThanOrEqualTo(fifth));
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
