package org.weft.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.network.InputSet;
import org.weft.environment.control.CommandLog;
import org.weft.environment.episode.DirectTransport;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.episode.StepLog;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * One episode of an {@link Environment}. The caller's actions are its agents' own, or else, under a
 * baseline that has agents, are added to those agents' decisions.
 */
final class SteppedEpisode implements AutoCloseable {
  private final Job job;
  private final Corridor corridor;
  private final Limits limits;
  private final InputSet inputs;
  private final ExternalAgents agents;
  private final Episode episode;

  /** Only under a policy, which may read other inputs than the caller. */
  private final @Nullable ObservationBuilder callersObservations;

  SteppedEpisode(Job job, Scenario road, PlantFactory plants, InputSet inputs) {
    this.job = job;
    this.inputs = inputs;
    corridor = road.corridor();
    limits = Limits.of(road);
    boolean hasPolicy = !job.control().policy().agents().isEmpty();
    agents = new ExternalAgents(road, hasPolicy || !job.control().baseline().isEmpty());
    callersObservations = hasPolicy ? new ObservationBuilder(corridor, inputs) : null;
    episode =
        hasPolicy
            ? new Episode(job, road, plants)
            : new Episode(
                job, road, plants, new DirectTransport(job, road, agents.factories()), inputs);
  }

  Job job() {
    return job;
  }

  /** Lets go of the steps so far. Many episodes that keep them slow the garbage collector. */
  void forgetSteps() {
    episode.forgetSteps();
  }

  /** The empty road. */
  Step first() {
    Measurement empty = Measurement.emptyRoad(corridor, episode.timeS());
    double[] open = limits.open();
    return new Step(
        0,
        observations(open),
        episode.readings(),
        Cells.of(empty),
        empty.queue(),
        open,
        0,
        RewardTerms.ZERO,
        Optional.empty());
  }

  /** Takes the actions of the coming step, or refuses them and changes nothing. */
  void set(double[] actions) {
    agents.set(actions);
  }

  /**
   * Runs that step.
   *
   * @param atEnd turns the episode's records into its result
   */
  Step step(Function<Outcome.Recording, EpisodeResult> atEnd) {
    Episode.StepResult result =
        callersObservations == null
            ? episode.step()
            : episode.step(agents.addTo(episode.decisions()));
    StepLog log = result.log();
    double[] commands = log.commands().stream().mapToDouble(CommandLog::applied).toArray();
    return new Step(
        episode.shareDone(),
        observations(commands),
        episode.readings(),
        new Cells(log.density(), log.speed(), log.flow()),
        log.queue(),
        commands,
        result.reward(),
        result.rewardTerms(),
        episode.isOver()
            ? Optional.of(atEnd.apply((Outcome.Recording) episode.finish()))
            : Optional.empty());
  }

  @Override
  public void close() {
    episode.close();
  }

  private List<float[]> observations(double[] applied) {
    ObservationBuilder builder = callersObservations;
    return IntStream.range(0, applied.length)
        .mapToObj(a -> builder == null ? episode.inputs(a) : abovePolicy(builder, a, applied))
        .toList();
  }

  /** The caller's baseline is the policy's command, which is new at every step. */
  private float[] abovePolicy(ObservationBuilder builder, int a, double[] applied) {
    Decision own = episode.decisions().get(a);
    double baseline = own != null && agents.isValid(own) ? own.command() : episode.baseline(a);
    float[] readings = builder.of(a, episode.readings(), episode.lastSample(), applied);
    return new Observation(0, inputs, readings, applied[a], limits.step(a), 0, Double.NaN, true)
        .inputs(agents.range(a), baseline);
  }
}
