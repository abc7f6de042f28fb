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
  /** As many as {@code test-roads} has. */
  private static final int ROADS = 24;

  private static final Duration POLL_EVERY = Duration.ofMillis(200);
  private static final String COMPARISON =
      "compare --controllers none --seeds 1 --seed 1001 --workers 1 --out";

  private final Path roads;
  private final Path runs;
  private final WeftCommand command;
  private final String sumo = SumoInstallation.find().program("sumo").toString();
  private final Map<Path, Double> bareCpuS = new HashMap<>();

  /** Works in a scratch folder. */
  public ShortRoads(Path folder, WeftCommand command) {
    this.command = command;
    roads = folder.resolve("roads");
    runs = folder.resolve("runs");
  }

  /** The comparison is a whole command, its start-up and reports included. */
  public void measure(Consumer<Ratio> results) {
    command.time("roads --seed 1001 --count " + ROADS + " --out", roads);
    double bothS = ElapsedTime.of(this::runBoth).cpuS();
    double bareS = bareCpuS.values().stream().mapToDouble(Double::doubleValue).sum();
    String measure = bareCpuS.size() + " short roads with none against bare sumo";
    results.accept(new Ratio(measure, bothS - bareS, bareS, "CPU s", "<= 1.15"));
  }

  private void runBoth() {
    CompletableFuture<ElapsedTime> comparison =
        CompletableFuture.supplyAsync(
            () -> command.time(COMPARISON, runs, roads), task -> new Thread(task).start());
    boolean ended;
    do {
      ended = comparison.isDone();
      finishedRuns().forEach(run -> bareCpuS.computeIfAbsent(run, this::repeat));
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

  private double repeat(Path run) {
    // Only the replay has a road's incidents.
    return ElapsedTime.cpuOfProgram(
        run.resolve("sumo"), List.of(sumo, "-c", SumoPlant.REPLAY_CONFIGURATION));
  }
}
