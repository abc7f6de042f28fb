package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.episode.Job;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.RunWarnings;

/**
 * The controller to which an environment's caller adds its actions, on one road.
 *
 * @param control its coordinator and its agents, of which it may lack either
 * @param warnings what the user should know about it
 */
public record EnvironmentBaseline(Job.Control control, List<String> warnings) {
  /**
   * Checks a baseline against a road, and reads its policy if it learns.
   *
   * @param policy the user's policy, in place of the shipped one
   * @throws BadInputException if there is no such controller, or a setting or the policy is wrong
   */
  public static EnvironmentBaseline of(
      Scenario road, Optional<String> name, Optional<Path> policy) {
    ControllerSpec controller = ControllerSpec.named("baseline", name.orElse(ControllerSpec.NONE));
    PolicyPaths paths = new PolicyPaths(Map.of(), policy);
    paths.checkUsedBy(List.of(controller));
    controller.check(road);
    List<String> warnings = new ArrayList<>();
    controller
        .missingDevice(road.corridor())
        .map(device -> RunWarnings.nothingToControl(controller.name(), road.name(), device))
        .ifPresent(warnings::add);
    TeamPolicy weights = new TeamPolicy(0, List.of());
    if (controller.learns()) {
      // A setting that the policy ignores is only a warning, since it serves the caller's agents.
      StoredPolicy stored =
          paths.given(controller).orElseGet(() -> StoredPolicy.shipped(road, controller));
      weights = stored.open(road, controller);
      warnings.addAll(new PolicyCheck(stored, road).runWarnings());
    }
    String coordinator = name.isPresent() ? controller.baseline() : "";
    return new EnvironmentBaseline(new Job.Control(coordinator, weights, Map.of()), warnings);
  }
}
