package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.TeamPolicy;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Stored files must keep opening, so a change of format or of a network's layout fails here. */
class ShippedPoliciesTest {
  private static final Path FOLDER = Scenarios.shippedFolder().resolve("policies");

  static List<Path> policies() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(file -> file.endsWith("policy.weft")).map(FOLDER::relativize).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void eachRunsTheScenarioAndControllerThatItsFolderNames(Path file) throws IOException {
    String road = file.getName(0).toString();
    Scenario scenario = Scenarios.load(road.equals("general") ? "expressway" : road);
    byte[] content = Files.readAllBytes(FOLDER.resolve(file));

    TeamPolicy team = PolicyFile.open("shipped", content, scenario, file.getName(1).toString());

    assertThat(team.agents())
        .hasSameSizeAs(scenario.corridor().actuators())
        .extracting(agent -> new PolicyNetwork(agent).act(new float[team.inputs().size()], 0))
        .allMatch(action -> Float.isFinite(action.value()));
  }
}
