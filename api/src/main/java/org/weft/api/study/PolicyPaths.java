package org.weft.api.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/**
 * The policies that a user gave, each as a file or a training's folder.
 *
 * @param byController those for one controller
 * @param forAll the one for every other controller that learns
 */
public record PolicyPaths(Map<String, Path> byController, Optional<Path> forAll) {
  boolean isEmpty() {
    return byController.isEmpty() && forAll.isEmpty();
  }

  /** Refuses a policy that no controller would use, which is surely a mistake. */
  void checkUsedBy(List<ControllerSpec> controllers) {
    List<String> learners =
        controllers.stream().filter(ControllerSpec::learns).map(ControllerSpec::name).toList();
    byController.forEach(
        (name, path) -> {
          if (!learners.contains(name)) {
            throw unused(name + "=" + path);
          }
        });
    if (forAll.isPresent() && byController.keySet().containsAll(learners)) {
      throw unused(forAll.get().toString());
    }
  }

  Optional<StoredPolicy> given(ControllerSpec controller) {
    return Optional.ofNullable(byController.get(controller.name()))
        .or(() -> forAll)
        .map(path -> StoredPolicy.at(path, controller));
  }

  /** The policy that a controller runs with, if it learns: the user's, or else a shipped one. */
  Optional<StoredPolicy> choose(Scenario scenario, ControllerSpec controller) {
    if (!controller.learns()) {
      return Optional.empty();
    }
    StoredPolicy policy =
        given(controller).orElseGet(() -> StoredPolicy.shipped(scenario, controller));
    new PolicyCheck(policy, scenario).requireNoContraryFlag();
    return Optional.of(policy);
  }

  private static BadInputException unused(String given) {
    return new BadInputException(
        "--policy " + given,
        "is for none of the controllers given, or each has its own. Remove it, or add one that learns.");
  }
}
