package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.episode.PlantKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class RecipeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          STMAPPO | MICRO    | 96 | learner.sharing=kind  | collect dynamics teacher distil critic ppo
          MAPPO   | SUMO     | 48 | learner.sharing=kind  | collect dynamics teacher distil critic ppo
          STMAPPO | SUMO     | 47 | learner.sharing=kind  | ppo
          MADDPG  | MICRO    | 96 | learner.sharing=kind  | ppo
          STMAPPO | LMETANET | 96 | learner.sharing=kind  | ppo
          STMAPPO | MICRO    | 96 | learner.sharing=none  | ppo
          STMAPPO | MICRO    | 96 | learner.inputs=paper  | ppo
          STMAPPO | MICRO    | 96 | training.stages=[ppo] | ppo
          STMAPPO | MICRO    | 96 | run.to=07:02          | ppo
          """)
  void theDefaultStagesSuitTheLearnerAndThePlant(
      Algorithm algorithm, PlantKind plant, int episodes, String setting, String stages) {
    Recipe recipe = recipe(algorithm, plant, episodes, setting);

    assertThat(recipe.stages()).map(Settings::nameOf).containsExactly(stages.split(" "));
  }

  @Test
  void aGivenPolicyIsRefinedAndNotReplaced() {
    Scenario road = Scenarios.load("weave");
    PolicyFile policy =
        PolicyFile.read(
            "file", Learner.start(road, "c", Algorithm.MAPPO, 1, 1, Optional.empty()).policyFile());

    Recipe recipe =
        Recipe.of(
            new Recipe.Request(
                List.of(road), Algorithm.MAPPO, PlantKind.SUMO, 96, Optional.of(policy), false));

    assertThat(recipe.rounds()).isEmpty();
    assertThat(recipe.warmStart()).isEqualTo(new WarmStart(32, true));
  }

  @Test
  void everyStageGetsEpisodesAndAllAreSpent() {
    Scenario road =
        Scenarios.load("weave", "training.stages=[collect,dynamics,teacher,distil,critic,ppo]");
    for (int episodes = 3; episodes <= 200; episodes++) {
      Recipe recipe =
          Recipe.of(
              new Recipe.Request(
                  List.of(road),
                  Algorithm.MAPPO,
                  PlantKind.MICRO,
                  episodes,
                  Optional.empty(),
                  false));

      assertThat(recipe.rounds()).isNotEmpty().allMatch(round -> round.episodes() > 0);
      assertThat(recipe.criticEpisodes()).isBetween(1, recipe.rolloutsOf(episodes) - 1);
      assertThat((double) recipe.collected()).isCloseTo(0.75 * episodes, within(1.5));
    }
  }

  @Test
  void theShippedRecipeHasRoundsOnBothPlants() {
    Config settings =
        HoconFile.parse(Scenarios.shippedFolder().resolve("policies/general/recipe.conf"));
    Scenario road = Scenarios.load("weave", settings);

    int episodes = settings.getInt("training.episodes");
    Recipe recipe =
        Recipe.of(
            new Recipe.Request(
                List.of(road),
                Algorithm.STMAPPO,
                PlantKind.SUMO,
                episodes,
                Optional.empty(),
                false));

    assertThat(recipe.stages()).containsExactly(TrainingStage.values());
    assertThat(recipe.rounds())
        .map(Recipe.Round::plant)
        .startsWith(PlantKind.MICRO)
        .endsWith(PlantKind.SUMO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MAPPO  | training.stages=[collect,dynamic]  | which is no stage
          MAPPO  | training.stages=[ppo,critic]       | in that order
          MAPPO  | training.stages=[]                 | must list some of
          MAPPO  | training.stages=[collect,teacher]  | needs dynamics before it
          MAPPO  | training.stages=[dynamics]         | or --traces
          MAPPO  | training.rounds=[{plant=real}]     | plant
          MADDPG | training.stages=[critic,ppo]       | only from its own episodes
          """)
  void explainsWhatIsWrong(Algorithm algorithm, String setting, String message) {
    assertThatThrownBy(() -> recipe(algorithm, PlantKind.MICRO, 96, setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static Recipe recipe(Algorithm algorithm, PlantKind plant, int episodes, String setting) {
    List<Scenario> roads = List.of(Scenarios.load("weave", setting));
    return Recipe.of(
        new Recipe.Request(roads, algorithm, plant, episodes, Optional.empty(), false));
  }
}
