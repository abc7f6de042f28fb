package org.weft.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.nd4j.linalg.factory.Nd4j;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.SumoCheck;
import org.weft.model.input.BadInputException;
import org.weft.model.traffic.Predictor;
import org.weft.roads.risk.BoostedTrees;
import picocli.CommandLine.Command;

@Command(
    name = "doctor",
    description = "Check Java, SUMO and the native libraries, and say how to fix what is missing.",
    footer = "%nExit status is 1 if something is missing.%n%nExample:%n  weft doctor")
final class DoctorCommand implements Callable<Integer> {
  private enum Health {
    OK,
    SLOW,
    MISSING
  }

  private record Finding(String part, Health health, String detail) {}

  @Override
  public Integer call() {
    List<Finding> findings = List.of(java(), vectors(), sumo(), nd4j(), xgboost());
    for (Finding finding : findings) {
      String health = finding.health().name().toLowerCase(Locale.ROOT);
      System.out.printf("%-8s %-11s %s%n", health, finding.part(), finding.detail());
    }
    return findings.stream().anyMatch(finding -> finding.health() == Health.MISSING) ? 1 : 0;
  }

  private static Finding java() {
    Runtime runtime = Runtime.getRuntime();
    return new Finding(
        "Java",
        Health.OK,
        "%s in %s, with %s cores and a heap of up to %s MB"
            .formatted(
                System.getProperty("java.version"),
                System.getProperty("java.home"),
                runtime.availableProcessors(),
                runtime.maxMemory() >> 20));
  }

  private static Finding vectors() {
    int width = Predictor.vectorWidth();
    return width > 1
        ? new Finding("Vector API", Health.OK, "the MPC predicts " + width + " plans at once")
        : new Finding(
            "Vector API",
            Health.SLOW,
            "the MPC uses its scalar path. Start Weft through its launcher, and take -Xint and"
                + " -XX:TieredStopAtLevel out of WEFT_JAVA_OPTS and JAVA_TOOL_OPTIONS.");
  }

  private static Finding sumo() {
    try {
      return new Finding("SUMO", Health.OK, SumoCheck.run());
    } catch (BadInputException | PlantLostException unusable) {
      String problem = String.valueOf(unusable.getMessage()).replaceFirst("^SUMO: ", "");
      return new Finding("SUMO", Health.MISSING, problem);
    }
  }

  private static Finding nd4j() {
    try {
      Nd4j.ones(2, 2).mmul(Nd4j.ones(2, 2)).close();
      return new Finding("ND4J", Health.OK, "its native libraries load and multiply");
    } catch (LinkageError | RuntimeException unusable) {
      return new Finding(
          "ND4J",
          Health.MISSING,
          "its native libraries do not load, and training on SameDiff needs them. Build Weft on"
              + " this kind of machine, and make sure that ~/.javacpp can be written."
              + " On Linux on ARM, install libgomp1.");
    }
  }

  private static Finding xgboost() {
    return BoostedTrees.problem()
        .map(problem -> new Finding("XGBoost", Health.MISSING, problem))
        .orElse(new Finding("XGBoost", Health.OK, "its native library loads"));
  }
}
