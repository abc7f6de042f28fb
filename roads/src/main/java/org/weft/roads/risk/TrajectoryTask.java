package org.weft.roads.risk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.child.Folders;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import org.weft.roads.risk.trajectory.VehicleGroup;
import org.weft.roads.risk.trajectory.WeaveGeometry;
import org.weft.roads.work.SumoVersion;

/**
 * Runs an episode on SUMO, and finds the merges and diverges in its trajectories.
 *
 * @param job the episode
 * @param weaves the segments to study
 * @param reader finds the manoeuvres
 * @param file the name of the trajectories' file
 * @param keptMb the largest such file that the result can carry, or 0 if it is not wanted
 * @param sumoVersion the version that the worker must have
 */
public record TrajectoryTask(
    Job job,
    List<WeaveGeometry> weaves,
    TrajectoryReader reader,
    String file,
    int keptMb,
    String sumoVersion)
    implements Task<TrajectoryTask.Result> {

  /**
   * What a run shows.
   *
   * @param groups its merges and diverges
   * @param warnings what looked wrong in its trajectories
   * @param trajectories the content of their file if it is wanted, since a worker may be on another
   *     machine
   */
  public record Result(List<VehicleGroup> groups, List<String> warnings, byte[] trajectories) {}

  @Override
  public Result run(WorkerContext worker, DoubleConsumer progress) {
    SumoVersion.require(sumoVersion);
    try {
      Path folder = Files.createTempDirectory("weft-trajectories-");
      try {
        Path written = folder.resolve(file);
        simulate(worker, written, progress);
        return read(written);
      } finally {
        Folders.remove(folder);
      }
    } catch (IOException failure) {
      throw new PlantLostException("The trajectories could not be written: " + failure);
    }
  }

  @Override
  public String controller() {
    return job.controller();
  }

  private void simulate(WorkerContext worker, Path written, DoubleConsumer progress) {
    Scenario road = worker.scenarios().open(job.scenario());
    PlantFactory plants = new PlantFactory(worker.plants().sumo(), written);
    try (Episode episode = new Episode(job, road, plants)) {
      while (!episode.isOver()) {
        episode.step();
        progress.accept(episode.shareDone());
      }
    }
  }

  private Result read(Path written) throws IOException {
    if (keptMb > 0 && Files.size(written) > keptMb * 1_000_000L) {
      throw new BadInputException(
          "--keep-trajectories",
          "keeps at most %s MB a run. Shorten the run with --from and --to.".formatted(keptMb));
    }
    List<String> warnings = new ArrayList<>();
    List<VehicleGroup> groups =
        reader.groups(
            written,
            TrajectoryMapping.ofSimulation(weaves),
            warning -> warnings.add(warning.replace(written.toString(), file)));
    return new Result(groups, warnings, keptMb > 0 ? Files.readAllBytes(written) : new byte[0]);
  }
}
