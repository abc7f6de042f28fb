package org.weft.api.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Finds the policies that come with Weft. Each name has a folder for each controller. */
final class ShippedPolicies {
  static final List<String> NAMES = List.of("general", "weave", "expressway");

  /** Where they lie in a clone. */
  private static final Path IN_CLONE = Path.of("configs", "policies");

  private ShippedPolicies() {}

  static Path folder() {
    return Scenarios.shippedFolder().resolve("policies");
  }

  /** What a name such as {@code general}, or a path in a clone, stands for in this installation. */
  static Optional<Path> named(Path given) {
    Path plain = given.normalize();
    Path below = plain.startsWith(IN_CLONE) ? IN_CLONE.relativize(plain) : plain;
    return NAMES.stream().anyMatch(below::startsWith)
        ? Optional.of(folder().resolve(below))
        : Optional.empty();
  }

  /** A controller's general policy, or else a shipped road's own, or else {@code weave}'s. */
  static Optional<Path> defaultFor(Scenario scenario, ControllerSpec controller) {
    String road = isShippedRoad(scenario) ? scenario.name() : "weave";
    return filesOf(List.of("general", road), controller).stream().findFirst();
  }

  /** The policy files that some names have for a controller. */
  static List<Path> filesOf(List<String> names, ControllerSpec controller) {
    return names.stream()
        .map(name -> folder().resolve(name).resolve(controller.name()).resolve(StoredPolicy.FILE))
        .filter(Files::isRegularFile)
        .toList();
  }

  /** A user's road may have a shipped road's name. */
  private static boolean isShippedRoad(Scenario scenario) {
    Path file = Scenarios.shippedFolder().resolve(scenario.name() + ".conf");
    return Files.isRegularFile(file)
        && Scenarios.load(file.toString())
            .corridor()
            .segments()
            .equals(scenario.corridor().segments());
  }
}
