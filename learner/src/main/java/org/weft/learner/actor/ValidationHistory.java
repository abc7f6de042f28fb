package org.weft.learner.actor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.learner.training.TrainingStage;
import org.weft.model.input.Settings;
import org.weft.model.statistics.Estimate;

/**
 * How a training's checkpoints did on its validation roads.
 *
 * @param digest equal for two validations with the same runs
 * @param scores in the order of the checkpoints
 * @param best the lowest of the scores that can be compared with those to come
 * @param bestPolicy the policy file with that score
 */
public record ValidationHistory(String digest, List<Score> scores, Score best, byte[] bestPolicy) {
  static final String KEY = "validation";

  /** Stands for a stage, where the policy is the one that the training began with. */
  static final String START = "start";

  /**
   * How a checkpoint did.
   *
   * @param episodes how many it had had
   * @param stage see {@link Checkpoint#stage}
   * @param change in time spent against no control, in percent
   */
  public record Score(int episodes, String stage, Estimate change) {}

  /** The history after one more checkpoint. The earlier of two equal ones stays the best. */
  public static ValidationHistory after(
      Optional<ValidationHistory> before, String digest, Score score, byte[] policy) {
    List<Score> scores = new ArrayList<>(before.map(ValidationHistory::scores).orElse(List.of()));
    scores.add(score);
    return before
        .filter(earlier -> earlier.best.change().mean() <= score.change().mean())
        .map(earlier -> new ValidationHistory(digest, scores, earlier.best, earlier.bestPolicy))
        .orElse(new ValidationHistory(digest, scores, score, policy));
  }

  /** The history after its best policy has been evaluated again, by another validation. */
  public ValidationHistory withBestScore(String otherDigest, Estimate change) {
    Score again = new Score(best.episodes(), best.stage(), change);
    List<Score> changed = scores.stream().map(each -> each.equals(best) ? again : each).toList();
    return new ValidationHistory(otherDigest, changed, again, bestPolicy);
  }

  /** Reads what {@link #putInto} wrote, or nothing if it has no score. */
  static Optional<ValidationHistory> read(JsonNode summary, byte[] bestPolicy) {
    JsonNode node = summary.path(KEY);
    List<Score> scores =
        node.path("checkpoints").valueStream().map(ValidationHistory::score).toList();
    return scores.stream()
        .filter(score -> score.episodes() == node.path("best_episodes").asInt())
        .filter(score -> score.stage().equals(node.path("best_stage").asText(score.stage())))
        .findFirst()
        .map(best -> new ValidationHistory(node.path("digest").asText(), scores, best, bestPolicy));
  }

  /** Whether the newest score is a checkpoint's. */
  public boolean endsWith(Checkpoint checkpoint) {
    Score last = scores.get(scores.size() - 1);
    return last.episodes() == checkpoint.episodes() && last.stage().equals(checkpoint.stage());
  }

  void putInto(ObjectNode summary) {
    ObjectNode node =
        summary
            .putObject(KEY)
            .put("digest", digest)
            .put("best_episodes", best.episodes())
            .put("best_stage", best.stage());
    for (Score score : scores) {
      node.withArrayProperty("checkpoints")
          .addObject()
          .put("episodes", score.episodes())
          .put("stage", score.stage())
          .put("change_percent", score.change().mean())
          .put("low", score.change().low())
          .put("high", score.change().high());
    }
  }

  private static Score score(JsonNode node) {
    int episodes = node.path("episodes").asInt();
    return new Score(
        episodes,
        node.path("stage").asText(episodes == 0 ? START : Settings.nameOf(TrainingStage.PPO)),
        new Estimate(
            node.path("change_percent").asDouble(),
            node.path("low").asDouble(Double.NaN),
            node.path("high").asDouble(Double.NaN)));
  }
}
