package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.risk.Feature;
import org.weft.model.scenario.Scenario;
import org.weft.roads.risk.RiskTask;
import org.weft.roads.risk.trajectory.SumoLanes;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.WeaveGeometry;
import picocli.CommandLine.Option;

/** Which weaves fit-risk studies, and where they lie in a trajectory file. */
final class WeaveOptions {
  @Option(
      names = "--segment",
      paramLabel = "ID",
      description = "A segment to study. Repeatable. Default: those with a meter or a risk model.")
  List<String> segments = new ArrayList<>();

  @Option(names = "--length", paramLabel = "M", description = "Without a scenario: its length.")
  private @Nullable Double lengthM;

  @Option(names = "--lanes", paramLabel = "N", description = "Without a scenario: all its lanes.")
  private @Nullable Integer lanes;

  @Option(
      names = "--speed-limit",
      paramLabel = "KMH",
      description = "Without a scenario: its speed limit.")
  private @Nullable Double speedLimitKmh;

  @Option(
      names = "--ramp-lanes",
      paramLabel = "N",
      description = "Outer lanes that join the ramps (default: ${DEFAULT-VALUE}).")
  private int rampLanes = 1;

  @Option(
      names = "--start",
      paramLabel = "M",
      description = "The file's position at the segment's start, in metres (default: 0).")
  private double startM;

  @Option(
      names = "--lane-ids",
      split = ",",
      paramLabel = "ID",
      description = "The file's ids for the lanes, outermost first. Others are left out.")
  private List<String> laneIds = new ArrayList<>();

  @Option(
      names = "--vehicle-length",
      paramLabel = "M",
      description = "Where the file gives none (default: ${DEFAULT-VALUE}).")
  private double vehicleLengthM = 5;

  TrajectoryMapping mapping(Optional<Scenario> scenario) {
    List<WeaveGeometry> weaves =
        scenario.isPresent()
            ? WeaveGeometry.in(scenario.get(), segments, rampLanes)
            : List.of(described());
    for (WeaveGeometry weave : weaves) {
      FlagRange.check("--ramp-lanes", rampLanes, 1, Math.max(1, weave.lanes() - 1));
      long distinct = laneIds.stream().distinct().count();
      if (distinct != laneIds.size() || (distinct > 0 && distinct != weave.lanes())) {
        throw new BadInputException(
            "--lane-ids",
            "list each of the %s lanes of %s once.".formatted(weave.lanes(), weave.id()));
      }
    }
    return new TrajectoryMapping(
        weaves,
        scenario.isPresent() || !segments.isEmpty(),
        FlagRange.check("--start", startM, -1e7, 1e7),
        laneIds,
        FlagRange.check("--vehicle-length", vehicleLengthM, 1, 100),
        () -> scenario.map(each -> SumoLanes.of(each, weaves)));
  }

  private WeaveGeometry described() {
    if (lengthM == null || speedLimitKmh == null || (lanes == null && laneIds.isEmpty())) {
      throw new BadInputException(
          "--trajectories",
          "the weave must be described. Name a scenario, or give --length, --lanes and"
              + " --speed-limit.");
    }
    if (segments.size() > 1) {
      throw new BadInputException("--segment", "give one, or name a scenario that has them all.");
    }
    int count = lanes == null ? laneIds.size() : lanes;
    FlagRange.check("--lanes", count, 2, Feature.MAX_LANES);
    return new WeaveGeometry(
        segments.isEmpty() ? RiskTask.UNNAMED : segments.get(0),
        count,
        rampLanes,
        FlagRange.check("--length", lengthM, 20, 50_000),
        FlagRange.check("--speed-limit", speedLimitKmh, 20, 200));
  }
}
