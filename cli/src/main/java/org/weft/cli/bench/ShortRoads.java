package org.weft.cli.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.weft.environment.sumo.SumoInstallation;
import org.weft.environment.sumo.SumoPlant;

/**
 * One comparison on a set of drawn roads, against the bare program on each. A virtual core's speed
 * depends on the others' load, so both run at once, with the bare program one road behind.
 */
public final class ShortRoads {

  private static final Duration POLL_EVERY = Duration.ofMillis(200);
  private static final String COMPARISON =
      "compare --controllers none --seeds 1 --seed 1001 --workers 1 --out";

  private final int count;
  private final Path roads;
  private final Path runs;
  private final WeftCommand command;
  private final String sumo = SumoInstallation.find().program("sumo").toString();
  private final Map<Path, Bare> repeats = new HashMap<>();

  /** The bare program's processor time on one road. Both have the run's induction loops. */
  private record Bare(double withFuelS, double withoutFuelS) {}

  /** Works in a scratch folder. */
  public ShortRoads(Path folder, WeftCommand command, int count) {
    this.count = count;
    this.command = command;
    roads = folder.resolve("roads");
    runs = folder.resolve("runs");
  }

  /** The comparison is a whole command, its start-up and reports included. */
  public void measure(Consumer<Ratio> results) {
    command.time("roads --seed 1001 --count " + count + " --out", roads);
    double allS = ElapsedTime.of(this::runBoth).cpuS();
    double withS = repeats.values().stream().mapToDouble(Bare::withFuelS).sum();
    double withoutS = repeats.values().stream().mapToDouble(Bare::withoutFuelS).sum();
    double weftS = allS - withS - withoutS;
    String measure = repeats.size() + " short roads with none against bare sumo";
    results.accept(new Ratio(measure, weftS, withS, "CPU s", "<= 1.15"));
    results.accept(
        new Ratio("  the same, if sumo measures no fuel", weftS, withoutS, "CPU s", "none"));
  }

  private void runBoth() {
    CompletableFuture<ElapsedTime> comparison =
        CompletableFuture.supplyAsync(
            () -> command.time(COMPARISON, runs, roads), task -> new Thread(task).start());
    boolean ended;
    do {
      ended = comparison.isDone();
      finishedRuns().forEach(run -> repeats.computeIfAbsent(run, this::repeat));
      LockSupport.parkNanos(POLL_EVERY.toNanos());
    } while (!ended);
    comparison.join();
  }

  private List<Path> finishedRuns() {
    return Stream.ofNullable(runs.toFile().listFiles())
        .flatMap(Arrays::stream)
        .map(road -> road.toPath().resolve("none/seed-1001"))
        .filter(run -> Files.exists(run.resolve("summary.json")))
        .toList();
  }

  private Bare repeat(Path run) {
    return new Bare(
        replayS(run, "--device.emissions.probability=1"),
        replayS(run, "--device.emissions.probability=0"));
  }

  private double replayS(Path run, String option) {
    // Only the replay has a road's incidents.
    return ElapsedTime.cpuOfProgram(
        run.resolve("sumo"), List.of(sumo, "-c", SumoPlant.REPLAY_CONFIGURATION, option));
  }
}
