package org.weft.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.weft.environment.plant.Plant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.input.BadInputException;
import org.weft.model.output.WholeFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.roads.calibration.CalibrationRun;
import org.weft.roads.calibration.CalibrationRun.Programme;
import org.weft.roads.calibration.GeneralFit;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.RecordingCache;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** For maintainers: makes the {@code general.conf} that Weft ships. */
@Command(
    name = "fit-general",
    hidden = true,
    description = "Fit the models' general parameters to SUMO runs on many roads.",
    footer = {
      "%nExample:",
      "  weft fit-general configs/general-roads/*.conf --recordings runs/recordings --out runs/general"
    })
final class FitGeneralCommand implements Callable<Integer> {
  private static final List<Programme> PROGRAMMES =
      List.of(Programme.NO_CONTROL, Programme.SLOW_OUTER_LANE);

  private static final String FILE = "general.conf";
  private static final long FIRST_SEED = 1001;

  @Parameters(paramLabel = "SCENARIO", arity = "2..*", description = "The roads.")
  private List<String> scenarios = List.of();

  @Mixin private OutputFolder out = new OutputFolder();

  @Option(names = "--iterations", paramLabel = "N", description = "Default: 20.")
  private int iterations = 20;

  @Option(
      names = "--recordings",
      paramLabel = "DIR",
      required = true,
      description = "Where SUMO runs are kept, and found again.")
  private Path recordings = Path.of("");

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--iterations", iterations, 1, 1000);
    List<Scenario> loaded = scenarios.stream().sorted().map(Scenarios::load).toList();
    for (Scenario scenario : loaded) {
      if (!scenario.incidents().isEmpty()) {
        throw new BadInputException(
            scenario.name(), "has an incident, which no prediction knows of. Leave it out.");
      }
    }
    loaded.forEach(out::protecting);
    try (LockedFolder folder = out.lock(FILE)) {
      String text = GeneralFit.run(recordAll(loaded), iterations, System.out::println);
      Path file = folder.path().resolve(FILE);
      WholeFile.replace(file, text.getBytes(StandardCharsets.UTF_8));
      System.out.println("Parameters: " + file);
    }
    return 0;
  }

  private List<GeneralFit.RoadRuns> recordAll(List<Scenario> loaded) {
    List<GeneralFit.RoadRuns> roads = new ArrayList<>();
    try (Sumo sumo = new Sumo()) {
      for (Scenario scenario : loaded) {
        System.out.println("Recording " + scenario.name());
        long firstSeed = FIRST_SEED + (long) roads.size() * PROGRAMMES.size();
        roads.add(new GeneralFit.RoadRuns(scenario, record(sumo, scenario, firstSeed)));
      }
    }
    return roads;
  }

  private List<Recording> record(Sumo sumo, Scenario scenario, long firstSeed) {
    RecordingCache cache = new RecordingCache(recordings, scenario);
    List<Recording> runs = new ArrayList<>();
    for (Programme programme : PROGRAMMES) {
      CalibrationRun run = new CalibrationRun(firstSeed + runs.size(), programme);
      runs.add(cache.find(run).orElseGet(() -> simulate(sumo, scenario, run, cache)));
    }
    return runs;
  }

  private static Recording simulate(
      Sumo sumo, Scenario scenario, CalibrationRun run, RecordingCache cache) {
    try (Plant plant = sumo.open(scenario, run.seed())) {
      Recording recording = run.record(scenario, plant::advance);
      cache.put(run, recording);
      return recording;
    }
  }
}
