package org.weft.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.weft.model.output.WholeFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.roads.calibration.GeneralCalibration;
import org.weft.roads.work.WorkFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** For maintainers: makes the {@code general.conf} that Weft ships. */
@Command(
    name = "fit-general",
    hidden = true,
    description = "Calibrate the models' general parameters on SUMO runs on many roads.",
    footer = {
      "%nExample:",
      "  weft fit-general configs/general-roads/*.conf --recordings runs/recordings --out runs/general"
    })
final class FitGeneralCommand implements Callable<Integer> {
  private static final String FILE = "general.conf";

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

  @Mixin private WorkerOptions workers = new WorkerOptions();

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--iterations", iterations, 1, 1000);
    workers.settings().check();
    List<Scenario> roads = scenarios.stream().sorted().map(Scenarios::load).toList();
    roads.forEach(GeneralCalibration::check);
    roads.forEach(out::protecting);
    out.overwrite |= WorkFolder.wasStopped(out.path, FILE);
    try (LockedFolder folder = out.lock(FILE)) {
      WorkFolder work = WorkFolder.in(folder);
      List<GeneralCalibration.RoadRuns> runs =
          workers.run(work, tasks -> GeneralCalibration.record(tasks, roads, recordings));
      String text = GeneralCalibration.run(runs, iterations, System.out::println);
      Path file = folder.path().resolve(FILE);
      WholeFile.replace(file, text.getBytes(StandardCharsets.UTF_8));
      work.remove();
      System.out.println("Parameters: " + file);
    }
    return 0;
  }
}
