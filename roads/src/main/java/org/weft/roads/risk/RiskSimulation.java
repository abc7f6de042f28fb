package org.weft.roads.risk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.environment.episode.Job;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Plural;
import org.weft.model.output.WholeFile;
import org.weft.model.risk.RiskEquations;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Timing;
import org.weft.model.store.JsonEntries;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import org.weft.roads.risk.trajectory.VehicleGroup;
import org.weft.roads.risk.trajectory.WeaveGeometry;
import org.weft.roads.work.StoredTasks;

/** Records the merges and diverges of a scenario, or of a set of roads, on SUMO. */
public final class RiskSimulation {
  /** The names of the trajectory files that may be kept. */
  public static final String TRAJECTORY_FILES = "trajectories-*.csv.gz";

  private static final String NO_CONTROL = "none";

  /** A message between nodes holds 512 MiB, and an array 2 GiB. */
  private static final int MAX_SENT_MB = 400;

  private static final int MAX_LOCAL_MB = 2000;

  private final ScenarioSet roads;
  private final Plan plan;
  private final List<Run> runs = new ArrayList<>();

  /**
   * What to run on each road.
   *
   * @param controllers the names of the controllers to run under
   * @param firstSeed the seed of each controller's first run
   * @param seeds how many runs each controller gets
   * @param keepsTrajectories whether each run's trajectories go into the output folder
   */
  public record Plan(
      List<String> controllers, long firstSeed, int seeds, boolean keepsTrajectories) {}

  /** Makes a run's job, with the shipped policy if its controller has agents. */
  @FunctionalInterface
  public interface Jobs {
    /** The job of one run on SUMO. */
    Job of(Scenario road, String controller, long seed);
  }

  private record Run(Scenario road, List<WeaveGeometry> weaves, Job job, String file) {}

  /**
   * Checks the input, and simulates nothing yet.
   *
   * @param weavesOf the segments to study on a road
   */
  public RiskSimulation(
      ScenarioSet roads, Plan plan, Function<Scenario, List<WeaveGeometry>> weavesOf, Jobs jobs) {
    this.roads = roads;
    this.plan = plan;
    if (roads.isSet()) {
      roads.refuseTestRoads();
    }
    for (Scenario road : roads.scenarios()) {
      List<WeaveGeometry> weaves = weavesOf.apply(road);
      for (String controller : plan.controllers()) {
        String stem =
            (roads.isSet() ? road.name() + "-" : "")
                + (controller.equals(NO_CONTROL) ? "" : controller + "-");
        for (long seed = plan.firstSeed(); seed <= lastSeed(); seed++) {
          String file = TRAJECTORY_FILES.replace("*", stem + "seed-" + seed);
          runs.add(new Run(road, weaves, jobs.of(road, controller, seed), file));
        }
      }
    }
  }

  /** Simulates the runs that are not stored yet, and labels the manoeuvres of all. */
  public RiskDataset dataset(
      StoredTasks work, TrajectoryReader reader, Labels labels, Path out, Consumer<String> warnings)
      throws IOException {
    List<WeaveGeometry> all = runs.stream().flatMap(run -> run.weaves().stream()).toList();
    SampleCollector samples = new SampleCollector(all, labels, roads.isSet());
    Iterator<TrajectoryTask.Result> results = simulate(work, reader, out).iterator();
    for (Run run : runs) {
      TrajectoryTask.Result result = results.next();
      result.warnings().forEach(warnings);
      if (roads.isSet()) {
        samples.add(run.road().name(), thatRampsCause(result.groups(), run.road()));
      } else {
        samples.add("", result.groups());
      }
    }
    return samples.dataset(describe());
  }

  private Stream<TrajectoryTask.Result> simulate(
      StoredTasks work, TrajectoryReader reader, Path out) throws IOException {
    int mostMb = work.queue().node().isPresent() ? MAX_SENT_MB : MAX_LOCAL_MB;
    int keptMb = plan.keepsTrajectories() ? mostMb : 0;
    String version = work.sumoVersion();
    JsonEntries<TrajectoryTask, TrajectoryTask.Result> entries =
        work.folder().entries(TrajectoryTask.Result.class, TrajectoryTask::file);
    List<TrajectoryTask> tasks = new ArrayList<>();
    for (Run run : runs) {
      var task = new TrajectoryTask(run.job(), run.weaves(), reader, run.file(), keptMb, version);
      if (plan.keepsTrajectories() && !Files.exists(out.resolve(run.file()))) {
        Files.deleteIfExists(entries.fileOf().apply(task));
      }
      tasks.add(task);
    }
    return work.results(
        "Simulating", tasks, entries, (task, result) -> keep(result, out.resolve(task.file())));
  }

  /** Writes a run's trajectories if they are wanted, and returns the rest of its result. */
  private TrajectoryTask.Result keep(TrajectoryTask.Result result, Path file) {
    try {
      if (plan.keepsTrajectories()) {
        WholeFile.replace(file, result.trajectories());
      }
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    }
    return new TrajectoryTask.Result(result.groups(), result.warnings(), new byte[0]);
  }

  private long lastSeed() {
    return plan.firstSeed() + plan.seeds() - 1;
  }

  private String describe() {
    Timing timing = roads.first().timing();
    return "%s on SUMO, %s, %s%s"
        .formatted(
            roads.name(),
            roads.isSet()
                ? Plural.of(roads.scenarios().size(), "road")
                : TimeOfDay.format(timing.startS()) + " to " + TimeOfDay.format(timing.endS()),
            plan.seeds() == 1
                ? "seed " + plan.firstSeed()
                : "seeds " + plan.firstSeed() + " to " + lastSeed(),
            plan.controllers().equals(List.of(NO_CONTROL))
                ? ""
                : ", under " + String.join(" and ", plan.controllers()));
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
}
