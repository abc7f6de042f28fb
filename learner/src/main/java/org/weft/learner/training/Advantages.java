package org.weft.learner.training;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.weft.agents.network.Rollout;

/**
 * How much better than expected each step of an episode turned out.
 *
 * @param source the episode
 * @param values the critic's estimate at each step, and after the last
 * @param targets what the critic should have said
 * @param advantages by step
 */
record Advantages(RoadRollout source, double[] values, double[] targets, double[] advantages) {
  /** No group is magnified by more than one over this. */
  private static final double LEAST_GROUP_SIZE = 0.2;

  Rollout rollout() {
    return source.rollout();
  }

  /** Generalised advantage estimation (Eqs. 56 and 57). */
  static Advantages estimate(
      RoadRollout source, double[] rewards, double[] values, double discount, double lambda) {
    double[] advantages = new double[rewards.length];
    double[] targets = new double[rewards.length];
    double later = 0;
    for (int step = rewards.length - 1; step >= 0; step--) {
      double error = rewards[step] + discount * values[step + 1] - values[step];
      later = error + discount * lambda * later;
      advantages[step] = later;
      targets[step] = values[step] + later;
    }
    return new Advantages(source, values, targets, advantages);
  }

  /**
   * Subtracts from each advantage the mean of the other episodes with the same road and arrivals
   * (common random numbers). That mean does not depend on this episode's actions.
   */
  static void subtractGroupBaseline(List<Advantages> episodes, int episodesPerTraffic) {
    groups(episodes, episodesPerTraffic).forEach(Advantages::subtractOthers);
  }

  /**
   * Divides the advantages from one step up to another by their size within each group. A jam's
   * noise would otherwise drown the small, certain cost of slowing light traffic. Call it on
   * advantages of size 1 overall.
   */
  static void scaleByGroup(List<Advantages> episodes, int episodesPerTraffic, int first, int end) {
    for (List<Advantages> group : groups(episodes, episodesPerTraffic)) {
      double meanSquare =
          group.stream()
              .flatMapToDouble(e -> Arrays.stream(e.advantages).limit(end).skip(first))
              .map(advantage -> advantage * advantage)
              .average()
              .orElse(0);
      double size = Math.sqrt(meanSquare + LEAST_GROUP_SIZE * LEAST_GROUP_SIZE);
      for (Advantages episode : group) {
        for (int step = first; step < Math.min(end, episode.advantages.length); step++) {
          episode.advantages[step] /= size;
        }
      }
    }
  }

  private static Collection<List<Advantages>> groups(List<Advantages> episodes, int size) {
    return episodes.stream().collect(Collectors.groupingBy(e -> e.source().group(size))).values();
  }

  private static void subtractOthers(List<Advantages> group) {
    int steps = group.stream().mapToInt(e -> e.advantages.length).min().orElse(0);
    for (int step = 0; group.size() > 1 && step < steps; step++) {
      double sum = 0;
      for (Advantages episode : group) {
        sum += episode.advantages[step];
      }
      for (Advantages episode : group) {
        episode.advantages[step] -= (sum - episode.advantages[step]) / (group.size() - 1);
      }
    }
  }

  /** One less the variance of the critic's errors, over that of its targets. */
  static double explainedVariance(List<Advantages> episodes) {
    double[] targets = episodes.stream().flatMapToDouble(e -> Arrays.stream(e.targets)).toArray();
    double[] errors =
        episodes.stream()
            .flatMapToDouble(
                e ->
                    IntStream.range(0, e.targets.length)
                        .mapToDouble(s -> e.targets[s] - e.values[s]))
            .toArray();
    double spread = StatUtils.variance(targets);
    return spread > 0 ? 1 - StatUtils.variance(errors) / spread : Double.NaN;
  }

  /** Gives the advantages from one step up to another a mean of 0 and a deviation of 1. */
  static void standardise(List<Advantages> episodes, int first, int end) {
    int count = 0;
    double sum = 0;
    double squares = 0;
    for (Advantages episode : episodes) {
      for (int step = first; step < Math.min(end, episode.advantages.length); step++) {
        count++;
        sum += episode.advantages[step];
        squares += episode.advantages[step] * episode.advantages[step];
      }
    }
    double mean = sum / count;
    double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean)) + 1e-8;
    for (Advantages episode : episodes) {
      for (int step = first; step < Math.min(end, episode.advantages.length); step++) {
        episode.advantages[step] = (episode.advantages[step] - mean) / deviation;
      }
    }
  }
}
