package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.api.study.ControllerSpec;
import org.weft.api.study.ScenarioSet;
import org.weft.api.study.SumoJob;
import org.weft.environment.episode.DirectTransport;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.episode.Transport;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;
import org.weft.model.risk.RiskEquations;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.roads.risk.RiskDataset;
import org.weft.roads.risk.SampleCollector;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.SumoLanes;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import org.weft.roads.risk.trajectory.VehicleGroup;
import org.weft.roads.risk.trajectory.VehicleLengths;
import org.weft.roads.risk.trajectory.WeaveGeometry;
import picocli.CommandLine.Option;

/** Records the merges and diverges of a scenario, or of a set of roads, on SUMO. */
final class RiskSimulation {
  static final String TRAJECTORY_FILES = "trajectories-*.csv.gz";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first run's seed, and the fit's (default: ${DEFAULT-VALUE}).")
  long seed = 1001;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "SUMO runs for each road and controller (default: 3, or 1 for a set).")
  private @Nullable Integer seeds;

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      description = "The controllers to run under (default: none).")
  private List<String> controllers = List.of(ControllerSpec.NONE);

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "SUMO runs at a time (default: the number of cores).")
  private int workers = Runtime.getRuntime().availableProcessors();

  @Option(names = "--keep-trajectories", description = "Keep each run's trajectories in DIR.")
  private boolean keep;

  /** One run, the weaves that it is read for, and the name of its trajectory file. */
  private record Run(Scenario road, TrajectoryMapping mapping, Job job, String file) {}

  /** Checks the input now. The long work waits until the result is given a locked folder. */
  Function<Path, RiskDataset> source(
      ScenarioSet roads, WeaveOptions weaves, RiskFitOptions fitting, Consumer<String> warnings) {
    FlagRange.check("--seed", (double) seed, 0, 1_000_000_000);
    FlagRange.check("--seeds", seeds(roads), 1, 1000);
    FlagRange.check("--workers", workers, 1, 1024);
    if (roads.isSet()) {
      roads.refuseTestRoads();
    }
    List<Run> runs = roads.scenarios().stream().flatMap(road -> runs(roads, road, weaves)).toList();
    List<WeaveGeometry> all =
        runs.stream().flatMap(run -> run.mapping().weaves().stream()).toList();
    SampleCollector samples =
        roads.isSet()
            ? SampleCollector.pooling(all, fitting.labels())
            : new SampleCollector(all, fitting.labels());
    TrajectoryReader reader = fitting.reader(Optional.of(roads.first()));
    return folder -> {
      List<List<VehicleGroup>> recordings =
          ParallelSumoRuns.simulate(
              runs,
              workers,
              (Run run) -> run.road().timing(),
              (sumo, run, onSample) -> {
                Path file = folder.resolve(run.file());
                try {
                  simulate(sumo, run, file, onSample);
                  return reader.groups(file, run.mapping(), warnings);
                } finally {
                  if (!keep) {
                    file.toFile().delete();
                  }
                }
              });
      for (int r = 0; r < runs.size(); r++) {
        Scenario road = runs.get(r).road();
        if (roads.isSet()) {
          samples.add(road.name(), thatRampsCause(recordings.get(r), road));
        } else {
          samples.add("", recordings.get(r));
        }
      }
      return samples.dataset(describe(roads));
    };
  }

  /** Where the lanes of a scenario's SUMO network lie, for reading floating-car output. */
  static SumoLanes lanes(Scenario scenario, List<WeaveGeometry> weaves) {
    try (Sumo sumo = new Sumo();
        SumoPlant plant = sumo.open(scenario, 0)) {
      SumoLanes lanes = new SumoLanes(VehicleLengths.lengthsM(plant.files()));
      List<String> ids = weaves.stream().map(WeaveGeometry::id).toList();
      for (var lane : plant.weaveLanes()) {
        int weave = ids.indexOf(lane.segmentId());
        if (weave >= 0) {
          lanes.add(lane.laneId(), weave, lane.lane(), lane.offsetM());
        }
      }
      return lanes;
    }
  }

  private int seeds(ScenarioSet roads) {
    return Objects.requireNonNullElse(seeds, roads.isSet() ? 1 : 3);
  }

  private List<String> controllerNames() {
    return controllers.stream().map(String::strip).distinct().toList();
  }

  private Stream<Run> runs(ScenarioSet roads, Scenario road, WeaveOptions weaves) {
    TrajectoryMapping mapping = weaves.mapping(Optional.of(road));
    List<Run> runs = new ArrayList<>();
    for (String name : controllerNames()) {
      ControllerSpec controller = ControllerSpec.named("--controllers", name);
      String stem =
          (roads.isSet() ? road.name() + "-" : "")
              + (name.equals(ControllerSpec.NONE) ? "" : name + "-");
      for (long runSeed = seed; runSeed < seed + seeds(roads); runSeed++) {
        String file = TRAJECTORY_FILES.replace("*", stem + "seed-" + runSeed);
        runs.add(new Run(road, mapping, SumoJob.of(road, controller, runSeed), file));
      }
    }
    return runs.stream();
  }

  private String describe(ScenarioSet roads) {
    Timing timing = roads.first().timing();
    long last = seed + seeds(roads) - 1;
    return "%s on SUMO, %s, %s%s"
        .formatted(
            roads.name(),
            roads.isSet()
                ? Plural.of(roads.scenarios().size(), "road")
                : TimeOfDay.format(timing.startS()) + " to " + TimeOfDay.format(timing.endS()),
            last == seed ? "seed " + seed : "seeds " + seed + " to " + last,
            controllerNames().equals(List.of(ControllerSpec.NONE))
                ? ""
                : ", under " + String.join(" and ", controllerNames()));
  }

  /** A pooled equation applies only where a segment has its manoeuvre, so it learns only there. */
  private static List<VehicleGroup> thatRampsCause(List<VehicleGroup> groups, Scenario road) {
    Map<String, Segment> segments =
        road.corridor().segments().stream().collect(Collectors.toMap(Segment::id, each -> each));
    return groups.stream()
        .filter(
            group -> {
              Segment segment = Objects.requireNonNull(segments.get(group.weave().id()));
              return group.manoeuvre() == Manoeuvre.MERGE
                  ? RiskEquations.hasMerges(segment)
                  : RiskEquations.hasDiverges(segment);
            })
        .toList();
  }

  private static void simulate(Sumo sumo, Run run, Path file, Runnable onSample) {
    Scenario road = run.road();
    Transport team = DirectTransport.of(run.job(), road);
    try (Episode episode = new Episode(run.job(), road, new PlantFactory(sumo, file), team)) {
      while (!episode.isOver()) {
        int timeS = episode.timeS();
        episode.step();
        for (; timeS < episode.timeS(); timeS += road.timing().sampleS()) {
          onSample.run();
        }
      }
    }
  }
}
