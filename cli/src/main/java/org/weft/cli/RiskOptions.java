package org.weft.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.roads.risk.EstimationOptions;
import org.weft.roads.risk.Labels;
import org.weft.roads.risk.ReferenceEquations;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import picocli.CommandLine.Option;

/** How fit-risk labels samples, selects features and scores equations. */
final class RiskOptions {
  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";
  private static final int DEFAULT_SLICE_S = 30;
  private static final double MIN_GAP_S = 60;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Your own labels: a table of vehicle and label (1 for high risk).")
  private @Nullable Path labels;

  @Option(names = "--ttc", paramLabel = "S", description = "A shorter TTC is high-risk" + DEFAULT)
  private double ttcS = 3;

  @Option(names = "--drac", paramLabel = "M/S2", description = "So is a greater DRAC" + DEFAULT)
  private double dracMs2 = 3;

  @Option(
      names = "--window",
      paramLabel = "S",
      description = "Time watched before and after a lane change" + DEFAULT)
  private double windowS = 3;

  @Option(
      names = "--slice",
      paramLabel = "S",
      description = "The features' period (default: the scenario's sample, or 30).")
  private @Nullable Integer sliceS;

  @Option(
      names = "--held-out",
      paramLabel = "SHARE",
      description =
          "The latest samples, or the last roads of a set, which are only scored" + DEFAULT)
  private double heldOut = 0.3;

  @Option(
      names = "--shap-threshold",
      paramLabel = "X",
      description = "The least importance of a selected feature" + DEFAULT)
  private double shapThreshold = 0.2;

  @Option(names = "--max-features", paramLabel = "N", description = "In an equation" + DEFAULT)
  private int maxFeatures = 8;

  @Option(
      names = "--max-correlation",
      paramLabel = "R",
      description = "Between two selected features" + DEFAULT)
  private double maxCorrelation = 0.9;

  @Option(names = "--no-intercept", description = "Estimate without a constant term.")
  private boolean noIntercept;

  @Option(
      names = "--predicted-only",
      description = "Select only features that the traffic models predict: D, S and F.")
  private boolean predictedOnly;

  @Option(
      names = "--reference",
      paramLabel = "RISK",
      description =
          "Equations to score too: general, WS1 to WS7 or a file (default: the segment's risk, or general for a set).")
  private @Nullable String reference;

  EstimationOptions options(Optional<Scenario> scenario, long seed) {
    FlagRange.check("--max-features", maxFeatures, 1, 200);
    return new EstimationOptions(
        FlagRange.check("--held-out", heldOut, 0, 0.9),
        Math.max(MIN_GAP_S, 2 * sliceS(scenario)),
        FlagRange.check("--shap-threshold", shapThreshold, 0, 100),
        maxFeatures,
        FlagRange.check("--max-correlation", maxCorrelation, 0, 1),
        !noIntercept,
        predictedOnly,
        seed);
  }

  /** The file that --reference may name. */
  List<Path> referenceFile() {
    return reference == null ? List.of() : List.of(Path.of(reference));
  }

  TrajectoryReader reader(Optional<Scenario> scenario) {
    return new TrajectoryReader(sliceS(scenario), FlagRange.check("--window", windowS, 0, 60));
  }

  Labels labels() {
    return labels != null
        ? Labels.Given.read(labels)
        : new Labels.ByConflictMeasures(
            FlagRange.check("--ttc", ttcS, 0, 60),
            FlagRange.check("--drac", dracMs2, 0, 100),
            windowS);
  }

  ReferenceEquations references(Optional<ScenarioSet> roads) {
    return reference != null
        ? ReferenceEquations.named(reference)
        : roads.map(ReferenceEquations::usedBy).orElse(task -> Optional.empty());
  }

  private double sliceS(Optional<Scenario> scenario) {
    return sliceS != null
        ? FlagRange.check("--slice", sliceS, 1, 3600)
        : scenario.map(each -> each.timing().sampleS()).orElse(DEFAULT_SLICE_S);
  }
}
