package org.weft.learner.training;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.agents.network.PolicySet;
import org.weft.agents.network.Rollout;
import org.weft.model.scenario.Scenario;

/** Collects one training's rollouts, and learns from them in the order of their episodes. */
public final class RolloutCollector {
  private final Learner learner;
  private final int totalEpisodes;
  private final int episodesPerUpdate;
  private final WarmStart warmStart;
  private final SortedMap<Integer, RoadRollout> collected = new TreeMap<>();
  private PolicySet previousPolicies;
  private byte[] previousPolicyFile;

  /** Stands until the next update, so that a resume which learns nothing changes no file. */
  private Optional<LearnerSnapshot> restored = Optional.empty();

  /**
   * Starts or restores a training.
   *
   * @param roads the first one's {@code learner} settings hold for all
   * @throws org.weft.model.input.BadInputException if a road, a setting or the origin does not fit
   */
  public RolloutCollector(
      List<Scenario> roads,
      String controller,
      Algorithm algorithm,
      long seed,
      int totalEpisodes,
      WarmStart warmStart,
      WeightSource origin) {
    this.warmStart = warmStart;
    this.totalEpisodes = totalEpisodes;
    episodesPerUpdate = LearnerSettings.of(roads.get(0)).episodesPerUpdate();
    if (origin instanceof WeightSource.FromSnapshot saved) {
      learner =
          Learner.restore(
              roads, saved.place(), saved.snapshot().trainer(), totalEpisodes, warmStart);
      restored = Optional.of(saved.snapshot());
      previousPolicyFile = saved.snapshot().previousPolicy();
      previousPolicies =
          PolicyFile.read(saved.place(), previousPolicyFile)
              .policies(roads, controller, Math.max(0, learner.policies().version() - 1));
      return;
    }
    Optional<PolicyFile> from =
        origin instanceof WeightSource.FromPolicy file
            ? Optional.of(PolicyFile.read(file.place(), file.content()))
            : Optional.empty();
    learner = Learner.start(roads, controller, algorithm, seed, totalEpisodes, from, warmStart);
    previousPolicyFile = learner.policyFile();
    previousPolicies = learner.policies();
  }

  /** Keeps a rollout for its update. A second one for the same episode is ignored. */
  public void add(int road, Rollout rollout) {
    if (rollout.episode() >= learner.episodes()) {
      collected.putIfAbsent(rollout.episode(), new RoadRollout(road, rollout));
    }
  }

  /** Whether all the rollouts of the next update have been added. */
  public boolean canUpdate() {
    int due = endOfBatch() - learner.episodes();
    return due > 0 && collected.headMap(endOfBatch()).size() == due;
  }

  /** Makes the next update. Call it only if {@link #canUpdate}. */
  public UpdateStats update() {
    SortedMap<Integer, RoadRollout> batch = collected.headMap(endOfBatch());
    previousPolicyFile = learner.policyFile();
    previousPolicies = learner.policies();
    UpdateStats stats = learner.update(List.copyOf(batch.values()));
    batch.clear();
    restored = Optional.empty();
    return stats;
  }

  /** How many episodes it has learnt from. */
  public int episodes() {
    return learner.episodes();
  }

  /** The newest weights. */
  public PolicySet policies() {
    return learner.policies();
  }

  /** The weights before the last update, which overlapped collection uses. */
  public PolicySet previousPolicies() {
    return previousPolicies;
  }

  /** The state from which the training can be restored. */
  public LearnerSnapshot snapshot() {
    return restored.orElseGet(
        () ->
            new LearnerSnapshot(
                learner.episodes(),
                learner.checkpoint(),
                learner.policyFile(),
                previousPolicyFile));
  }

  private int endOfBatch() {
    return Math.min(totalEpisodes, warmStart.endOfBatch(learner.episodes(), episodesPerUpdate));
  }
}
