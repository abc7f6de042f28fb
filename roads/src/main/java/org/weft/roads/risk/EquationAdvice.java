package org.weft.roads.risk;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;

/** What fit-risk ends with: for each equation file, the line to paste or the advice not to. */
public final class EquationAdvice {
  private EquationAdvice() {}

  /** A line for each equation file in a folder. */
  public static List<String> lines(RiskEstimation fit, Path folder, Optional<ScenarioSet> roads)
      throws IOException {
    Optional<Path> pastedIn =
        roads.filter(set -> !set.isSet()).flatMap(one -> segmentsFile(one.first()));
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, String> entry : fit.equationFiles().entrySet()) {
      Path file = folder.resolve(entry.getValue());
      lines.add(
          fit.isUsable(entry.getKey())
              ? "Use in %s: risk = %s"
                  .formatted(entry.getKey(), ConfigUtil.quoteString(pathFrom(pastedIn, file)))
              : "Do not use %s: the held-out samples do not support it. Give more data, or check the labels."
                  .formatted(file));
    }
    return lines;
  }

  /** The file that lists a scenario's segments, unless a flag does. */
  private static Optional<Path> segmentsFile(Scenario scenario) {
    return ScenarioFiles.placesOf(
            scenario.settings().config().getValue("corridor.segments").origin())
        .map(Path::of)
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /**
   * A scenario's paths count from its own folder. Where that is unknown, or the scenario is a
   * shipped one that the user will copy, only an absolute path is right.
   */
  private static String pathFrom(Optional<Path> scenario, Path file) throws IOException {
    Path target = file.toRealPath();
    if (scenario.isEmpty() || scenario.get().startsWith(Scenarios.shippedFolder())) {
      return target.toString();
    }
    return scenario.get().resolveSibling(".").toRealPath().relativize(target).toString();
  }
}
