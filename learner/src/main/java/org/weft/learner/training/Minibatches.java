package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weft.agents.network.Rollout;
import org.weft.agents.network.fused.Architecture;
import org.weft.learner.training.LearnerSettings.AdvantageScope;
import org.weft.learner.training.LearnerSettings.PpoConstants;

/** An update's episodes, cut into chronological slices and never shuffled (section 5.3.4). */
final class Minibatches {
  private final ActorCritic networks;
  private final PpoConstants constants;
  private final PpoLoss.Terms terms;
  private final double explainedVariance;
  private final List<Minibatch> minibatches = new ArrayList<>();
  private final List<float[]> memories = new ArrayList<>();

  /** The same steps of every episode, for each actor and for the critic. */
  record Minibatch(List<List<PpoLoss>> byActor, List<ValueLoss> values) {}

  /** Cuts the episodes, and standardises their advantages in place. */
  Minibatches(
      ActorCritic networks,
      List<Advantages> episodes,
      PpoConstants constants,
      int episodesPerTraffic,
      PpoLoss.Terms terms) {
    this.networks = networks;
    this.constants = constants;
    this.terms = terms;
    explainedVariance = Advantages.explainedVariance(episodes);
    int steps = episodes.stream().mapToInt(e -> e.rollout().steps()).max().orElseThrow();
    // Equal slices, because a short last one would take a whole step on very little evidence.
    int count = (steps + constants.sliceSteps() - 1) / constants.sliceSteps();
    int[] bounds = new int[count + 1];
    Arrays.setAll(bounds, slice -> (int) ((long) slice * steps / count));

    if (constants.advantageScope() != AdvantageScope.MINIBATCH) {
      Advantages.standardise(episodes, 0, steps);
    }
    for (int slice = 0; slice < count; slice++) {
      if (constants.advantageScope() == AdvantageScope.MINIBATCH) {
        Advantages.standardise(episodes, bounds[slice], bounds[slice + 1]);
      } else if (constants.advantageScope() == AdvantageScope.GROUP) {
        Advantages.scaleByGroup(episodes, episodesPerTraffic, bounds[slice], bounds[slice + 1]);
      }
      List<List<PpoLoss>> byActor =
          Stream.<List<PpoLoss>>generate(ArrayList::new).limit(networks.actors.size()).toList();
      minibatches.add(new Minibatch(byActor, new ArrayList<>()));
    }
    for (Advantages episode : episodes) {
      cutForCritic(episode, bounds);
      for (int agent = 0; agent < episode.rollout().agents(); agent++) {
        cutForAgent(episode, agent, bounds);
      }
    }
    minibatches.forEach(Minibatches::averageLosses);
  }

  List<Minibatch> inOrder() {
    return minibatches;
  }

  void clearMemories() {
    memories.forEach(memory -> Arrays.fill(memory, 0));
  }

  /** The means over the last pass. */
  UpdateStats stats() {
    List<PpoLoss> policies =
        minibatches.stream().flatMap(m -> m.byActor().stream()).flatMap(List::stream).toList();
    List<ValueLoss> values = minibatches.stream().flatMap(m -> m.values().stream()).toList();
    double decisions = policies.stream().mapToInt(slice -> slice.steps).sum();
    return new UpdateStats(
        policies.stream().mapToDouble(PpoLoss::entropySum).sum() / decisions,
        policies.stream().mapToDouble(PpoLoss::divergenceSum).sum() / decisions,
        values.stream().mapToDouble(ValueLoss::lossSum).sum()
            / values.stream().mapToInt(slice -> slice.steps).sum(),
        policies.stream().mapToInt(PpoLoss::clipped).sum() / decisions,
        explainedVariance);
  }

  private void cutForCritic(Advantages episode, int[] bounds) {
    int steps = episode.rollout().steps();
    Architecture critic = networks.criticArchitecture(episode.source().road());
    for (int slice = 0; slice < minibatches.size() && bounds[slice] < steps; slice++) {
      int length = Math.min(bounds[slice + 1], steps) - bounds[slice];
      ValueLoss values = new ValueLoss(critic, length, constants.valueClip());
      for (int row = 0; row < length; row++) {
        int step = bounds[slice] + row;
        networks.features.putState(episode.source(), step, values.inputs, row);
        values.set(row, episode.values()[step], episode.targets()[step]);
      }
      minibatches.get(slice).values().add(values);
    }
  }

  /**
   * Skips the steps at which the agent was absent, and starts a new memory where it lost its own.
   */
  private void cutForAgent(Advantages episode, int agent, int[] bounds) {
    Rollout rollout = episode.rollout();
    int actor = networks.features.actorOf(episode.source().road(), agent);
    float[] memory = newMemory();
    for (int slice = 0; slice < minibatches.size(); slice++) {
      List<PpoLoss> slices = minibatches.get(slice).byActor().get(actor);
      List<Integer> run = new ArrayList<>();
      for (int step = bounds[slice]; step < Math.min(bounds[slice + 1], rollout.steps()); step++) {
        if (rollout.fresh()[rollout.index(step, agent)]) {
          flush(episode, agent, run, memory, slices);
          memory = newMemory();
        }
        if (Features.isPresent(rollout, step, agent)) {
          run.add(step);
        }
      }
      flush(episode, agent, run, memory, slices);
    }
  }

  private void flush(
      Advantages episode, int agent, List<Integer> run, float[] memory, List<PpoLoss> slices) {
    if (run.isEmpty()) {
      return;
    }
    Rollout rollout = episode.rollout();
    PpoLoss slice = new PpoLoss(networks.actorArchitecture, run.size(), memory, terms);
    for (int row = 0; row < run.size(); row++) {
      int step = run.get(row);
      int at = rollout.index(step, agent);
      networks.features.putObservation(episode.source(), step, agent, slice.inputs, row);
      slice.set(
          row, rollout.actions()[at], rollout.logProbabilities()[at], episode.advantages()[step]);
    }
    slices.add(slice);
    run.clear();
  }

  private float[] newMemory() {
    float[] memory = new float[networks.actorArchitecture.memory()];
    memories.add(memory);
    return memory;
  }

  private static void averageLosses(Minibatch minibatch) {
    minibatch.byActor().forEach(SequenceLoss::average);
    SequenceLoss.average(minibatch.values());
  }
}
