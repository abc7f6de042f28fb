package org.weft.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A scenario, and the flags that change it. */
final class ScenarioOptions {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description =
          "A scenario file, or a shipped one: weave or expressway. For compare, sweep, train and fit-risk, also a folder of scenarios, such as the shipped test-roads.")
  String name = "";

  @Option(names = "--from", paramLabel = "HH:MM", description = "Start, from an empty road.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "HH:MM", description = "End.")
  @Nullable String to;

  @Option(
      names = "--demand",
      paramLabel = "DEMAND",
      description = "What really arrives: a factor such as 1.5, random1 or random2.")
  @Nullable String demand;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a setting. Repeatable.")
  List<String> assignments = new ArrayList<>();

  /** An experiment on the scenario, or on the set of roads. */
  Experiment experiment() {
    Experiment experiment = Experiment.on(name);
    assignments.forEach(experiment::set);
    Optional.ofNullable(from).ifPresent(experiment::from);
    Optional.ofNullable(to).ifPresent(experiment::to);
    return experiment.demands(Stream.ofNullable(demand).toList());
  }

  /** The values of {@code --set}, of which the last wins. */
  static Config parse(List<String> assignments) {
    Config overrides = ConfigFactory.empty();
    for (String assignment : assignments) {
      overrides =
          Scenarios.parseAssignment("--set " + assignment, assignment).withFallback(overrides);
    }
    return overrides;
  }

  /** The settings that the flags change. */
  Config overrides() {
    Config overrides = parse(assignments);
    overrides = flag("--from", "run.from", from).withFallback(overrides);
    overrides = flag("--to", "run.to", to).withFallback(overrides);
    return flag("--demand", "run.demand", demand).withFallback(overrides);
  }

  Scenario load() {
    Scenario scenario = Scenarios.load(name, overrides());
    scenario.warnings().forEach(warning -> System.err.println("weft: warning: " + warning));
    return scenario;
  }

  private static Config flag(String flag, String key, @Nullable String value) {
    return value == null
        ? ConfigFactory.empty()
        : Scenarios.parseAssignment(flag + " " + value, key + "=" + value);
  }
}
