package org.weft.api.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.agents.network.TeamPolicy;
import org.weft.learner.actor.CheckpointEntries;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.TrainingRecord;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.scenario.Scenario;

/**
 * A policy file.
 *
 * @param place where it was found
 * @param content its bytes
 * @param label what the console and {@code summary.json} call it
 * @param training what it was trained for, as far as that is known
 */
record StoredPolicy(String place, byte[] content, String label, TrainingRecord training) {
  static final String FILE = CheckpointEntries.POLICY;
  static final long MAX_BYTES = 256 << 20;

  /**
   * Reads a file, a training's folder, a folder that has one for each controller, or else the
   * shipped policy of that name.
   */
  static StoredPolicy at(Path path, ControllerSpec controller) {
    return fileAt(path, controller)
        .map(file -> read(file, file.toString(), controller))
        .or(
            () ->
                ShippedPolicies.named(path)
                    .flatMap(shipped -> fileAt(shipped, controller))
                    .map(file -> readShipped(file, controller)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "--policy " + path,
                    "%s. Give the folder that \"weft train\" wrote, its %s, or a shipped policy: %s."
                        .formatted(
                            Files.exists(path) || ShippedPolicies.named(path).isPresent()
                                ? "holds no policy for " + controller.name()
                                : "holds no policy, since it does not exist",
                            FILE,
                            shippedNames(controller))));
  }

  /** The policy that a comparison has trained in its own folder. */
  static StoredPolicy trainedIn(Path comparison, String training, ControllerSpec controller) {
    String name = Comparison.TRAINING + "/" + training + "/" + FILE;
    return read(comparison.resolve(name), name, controller);
  }

  /** The policy that a controller has on a road unless the user gives one. */
  static StoredPolicy shipped(Scenario scenario, ControllerSpec controller) {
    return ShippedPolicies.defaultFor(scenario, controller)
        .map(file -> readShipped(file, controller))
        .orElseThrow(
            () ->
                new BadInputException(
                    controller.name(),
                    "has no shipped policy. Make one with \"weft train\", and give it with --policy."));
  }

  /**
   * The agents' weights.
   *
   * @throws BadInputException if it does not fit the road, the controller or the control step
   */
  TeamPolicy open(Scenario scenario, ControllerSpec controller) {
    TeamPolicy weights = PolicyFile.open(place, content, scenario, controller.name());
    new PolicyCheck(this, scenario).requireTrainedTiming();
    return weights;
  }

  PolicyFile file() {
    return PolicyFile.read(place, content);
  }

  private static Optional<Path> fileAt(Path path, ControllerSpec controller) {
    return Stream.of(
            path,
            path.resolve(FILE),
            path.resolve(controller.name()).resolve(FILE),
            path.resolve(Comparison.TRAINING).resolve(controller.name()).resolve(FILE))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static String shippedNames(ControllerSpec controller) {
    return String.join(
        ", ",
        ShippedPolicies.NAMES.stream()
            .filter(name -> !ShippedPolicies.filesOf(List.of(name), controller).isEmpty())
            .toList());
  }

  private static StoredPolicy readShipped(Path file, ControllerSpec controller) {
    Path name = ShippedPolicies.folder().relativize(file).getParent();
    return read(file, "shipped policies/" + name, controller);
  }

  private static StoredPolicy read(Path file, String label, ControllerSpec controller) {
    byte[] content = InputFiles.read(file, MAX_BYTES);
    TrainingRecord training =
        PolicyFile.read(file.toString(), content)
            .training()
            .orElseGet(() -> MissingRecord.of(file, content, controller));
    return new StoredPolicy(file.toString(), content, label, training);
  }
}
