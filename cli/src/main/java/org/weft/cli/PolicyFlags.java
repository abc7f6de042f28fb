package org.weft.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.api.Experiment;
import org.weft.api.study.ControllerSpec;
import org.weft.model.input.BadInputException;

/** Reads the values of {@code --policy}, each of which is {@code [NAME=]PATH}. */
final class PolicyFlags {
  private PolicyFlags() {}

  static void applyTo(Experiment experiment, List<String> values) {
    Map<Optional<String>, String> byOwner = new HashMap<>();
    for (String given : values) {
      Optional<String> owner = ownerOf(given);
      String earlier = byOwner.put(owner, given);
      if (earlier != null && !earlier.equals(given)) {
        throw new BadInputException(
            "--policy " + given,
            "is for the same controller as --policy %s. Give each controller one policy, as NAME=PATH, and compare two policies of one controller with --variants."
                .formatted(earlier));
      }
      owner.ifPresentOrElse(
          name -> experiment.policy(name, Path.of(given.substring(name.length() + 1))),
          () -> experiment.policy(Path.of(given)));
    }
  }

  /** A path may hold an equals sign too, as {@code runs/rate=0.1} does. */
  private static Optional<String> ownerOf(String given) {
    if (!given.matches("[^/=]+=.*") || Files.exists(Path.of(given))) {
      return Optional.empty();
    }
    String name = given.substring(0, given.indexOf('='));
    return Optional.of(ControllerSpec.named("--policy", name).name());
  }
}
