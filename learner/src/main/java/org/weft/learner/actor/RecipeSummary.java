package org.weft.learner.actor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.weft.environment.episode.PlantKind;
import org.weft.learner.fit.FitState;
import org.weft.learner.format.Decoder;
import org.weft.learner.training.Recipe;
import org.weft.learner.training.TrainingStage;
import org.weft.model.input.Settings;

/**
 * The part of a training's summary that holds its recipe, and how each finished round's fits went.
 * A training of an earlier release has none, and was PPO alone.
 */
final class RecipeSummary {
  private static final String STAGES = "stages";
  private static final String CRITIC_EPISODES = "critic_episodes";
  private static final String ROUNDS = "rounds";

  /** A round has this list once it is finished. */
  private static final String FITS = "fits";

  private RecipeSummary() {}

  static void put(Recipe recipe, ObjectNode summary) {
    recipe.stages().stream().map(Settings::nameOf).forEach(summary.putArray(STAGES)::add);
    summary.put(CRITIC_EPISODES, recipe.criticEpisodes());
    ArrayNode rounds = summary.putArray(ROUNDS);
    for (Recipe.Round round : recipe.rounds()) {
      rounds
          .addObject()
          .put("plant", Settings.nameOf(round.plant()))
          .put("episodes", round.episodes());
    }
  }

  /**
   * Reads what {@link #put} wrote.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  static Recipe read(JsonNode summary) {
    if (!summary.has(STAGES)) {
      return Recipe.PPO_ALONE;
    }
    return new Recipe(
        summary
            .path(STAGES)
            .valueStream()
            .map(name -> TrainingStage.valueOf(upperCase(name)))
            .toList(),
        summary
            .path(ROUNDS)
            .valueStream()
            .map(
                round ->
                    new Recipe.Round(
                        PlantKind.valueOf(upperCase(round.path("plant"))),
                        count(round, "episodes")))
            .toList(),
        count(summary, CRITIC_EPISODES));
  }

  static int finishedRounds(JsonNode summary) {
    return (int) summary.path(ROUNDS).valueStream().takeWhile(round -> round.has(FITS)).count();
  }

  /** Takes over the rounds of an earlier summary of the same training. */
  static void copyRounds(JsonNode from, ObjectNode summary) {
    if (from.has(ROUNDS)) {
      summary.set(ROUNDS, from.get(ROUNDS));
    }
  }

  /** Finishes the next round, with the curve of each of its fits. */
  static void finishRound(
      ObjectNode summary, Map<TrainingStage, List<FitState>> fits, List<String> roles) {
    ArrayNode list =
        ((ObjectNode) summary.path(ROUNDS).get(finishedRounds(summary))).putArray(FITS);
    fits.forEach(
        (stage, parts) -> {
          for (int part = 0; part < parts.size(); part++) {
            String name =
                switch (stage) {
                  case DYNAMICS -> "model " + (part + 1);
                  case DISTIL -> roles.get(part);
                  default -> Settings.nameOf(stage);
                };
            ObjectNode fit =
                list.addObject().put("stage", Settings.nameOf(stage)).put("part", name);
            ArrayNode curve = fit.putArray("curve");
            parts.get(part).curve().stream()
                .filter(point -> Double.isFinite(point.error()))
                .forEach(
                    point ->
                        curve
                            .addObject()
                            .put("updates", point.updates())
                            .put("error", point.error()));
          }
        });
  }

  private static int count(JsonNode node, String key) {
    int count = node.path(key).asInt(-1);
    Decoder.require(count >= 0);
    return count;
  }

  private static String upperCase(JsonNode name) {
    return name.asText().toUpperCase(Locale.ROOT);
  }
}
