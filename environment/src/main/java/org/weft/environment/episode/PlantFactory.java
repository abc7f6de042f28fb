package org.weft.environment.episode;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.plant.Plant;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.control.Limits;
import org.weft.model.objective.Reward;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.ModelKind;

/** Opens a worker's plants. The SUMO child starts with the first episode that needs it. */
public final class PlantFactory implements AutoCloseable {
  private final Sumo sumo;
  private final @Nullable Path trajectories;
  private @Nullable Traffic lastTraffic;
  private double lastUncontrolledReward;

  /** Successive episodes of a training share theirs. */
  private record Traffic(Scenario scenario, PlantKind plant, long seed) {}

  /** Opens plants that write no trajectories, with a SUMO of its own. */
  public PlantFactory() {
    this(new Sumo(), null);
  }

  /**
   * Opens SUMO plants that write their trajectories, as {@link Sumo#open(Scenario, long, Path)}.
   */
  public PlantFactory(Sumo sumo, @Nullable Path trajectories) {
    this.sumo = sumo;
    this.trajectories = trajectories;
  }

  /** Its SUMO, for a task that drives a plant itself. */
  public Sumo sumo() {
    return sumo;
  }

  Plant open(Job job, Scenario scenario) {
    boolean randomised = job.purpose() instanceof Job.Sampling;
    return switch (job.plant()) {
      case SUMO ->
          trajectories == null
              ? sumo.open(scenario, job.seed())
              : sumo.open(scenario, job.seed(), trajectories);
      case MICRO -> new MicroPlant(scenario, job.seed(), randomised);
      case LMETANET -> new MacroPlant(scenario, ModelKind.LMETANET, job.seed(), randomised);
      case METANET -> new MacroPlant(scenario, ModelKind.METANET, job.seed(), randomised);
    };
  }

  /**
   * What a job's traffic earns without control on a macroscopic model, or NaN on a costlier plant.
   */
  double uncontrolledReward(Job job, Scenario scenario) {
    if (job.plant() == PlantKind.SUMO || job.plant() == PlantKind.MICRO) {
      return Double.NaN;
    }
    Traffic traffic = new Traffic(scenario, job.plant(), job.seed());
    if (!traffic.equals(lastTraffic)) {
      lastUncontrolledReward = runUncontrolled(job, scenario);
      lastTraffic = traffic;
    }
    return lastUncontrolledReward;
  }

  private double runUncontrolled(Job job, Scenario scenario) {
    Reward reward = Reward.of(scenario);
    double[] open = Limits.of(scenario).open();
    double[] noResidual = new double[open.length];
    double total = 0;
    try (Plant plant = open(job, scenario)) {
      for (int step = 0; step < scenario.timing().steps(); step++) {
        total +=
            reward
                .step(
                    ControlLoop.runStep(plant::advance, scenario.timing(), step, open),
                    open,
                    noResidual,
                    noResidual)
                .sum();
      }
    }
    return total;
  }

  static Map<String, byte[]> filesOf(Plant plant) {
    return plant instanceof SumoPlant simulated ? simulated.files() : Map.of();
  }

  @Override
  public void close() {
    sumo.close();
  }
}
