package org.weft.environment.episode;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.weft.agents.network.TeamPolicy;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/**
 * One episode, with all that a worker needs to run it.
 *
 * @param id in training, the episode. It also spreads the teams over their hosts
 * @param scenario the scenario
 * @param plant what simulates the traffic
 * @param seed decides the traffic, the faults and the coordinator's search
 * @param control who decides
 * @param faults what goes wrong
 * @param purpose what it is run for
 */
public record Job(
    int id,
    ScenarioBundle scenario,
    PlantKind plant,
    long seed,
    Control control,
    List<Fault> faults,
    Purpose purpose)
    implements Task<Outcome> {

  /** Runs it with a team of plain objects, as fast as possible, whatever its pace and hosts. */
  @Override
  public Outcome run(WorkerContext worker, DoubleConsumer progress) {
    Scenario road = worker.scenarios().open(scenario);
    try (Episode episode = new Episode(this, road, worker.plants())) {
      while (!episode.isOver()) {
        episode.step();
        progress.accept(episode.shareDone());
      }
      return episode.finish();
    }
  }

  /** Whether it is paced, or has agents at the roadside. Its road then never starts again. */
  public boolean isLive() {
    boolean hasBoxes =
        !control.policy().agents().isEmpty()
            && control.hosts().keySet().stream().anyMatch(member -> member != Fault.COORDINATOR);
    return hasBoxes || pace() > 0;
  }

  /** Simulated seconds per real second, or 0 for as fast as possible. */
  public double pace() {
    return purpose instanceof Evaluating evaluating ? evaluating.pace() : 0;
  }

  @Override
  public String controller() {
    return control.baseline();
  }

  /**
   * Who decides, and where.
   *
   * @param baseline the coordinator's controller; empty for agents without a baseline
   * @param policy the agents' weights; it has no agents where a baseline acts alone
   * @param hosts by seat, the name of the hosts of members that do not run on the worker
   */
  public record Control(String baseline, TeamPolicy policy, Map<Integer, String> hosts) {}

  /** What an episode is run for. */
  public sealed interface Purpose {}

  /**
   * Agents take their mean action, and every step is kept.
   *
   * @param pace simulated seconds per real second, or 0 for as fast as possible
   */
  public record Evaluating(double pace) implements Purpose {}

  /**
   * Agents sample their actions, and a rollout is kept for the learner. A macroscopic plant is
   * randomised.
   *
   * @param noiseSeed decides the agents' samples
   * @param mirrored whether they take the opposite of each sample
   */
  public record Sampling(long noiseSeed, boolean mirrored) implements Purpose {}

  /**
   * Commands are disturbed, and a trace is kept.
   *
   * @param strength from 0 for no disturbance to 1
   */
  public record Exploring(double strength) implements Purpose {}
}
