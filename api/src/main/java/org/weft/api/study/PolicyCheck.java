package org.weft.api.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.weft.learner.training.ControlTiming;
import org.weft.learner.training.FixedSettings;
import org.weft.learner.training.TrainingRecord;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;

/** Compares what a policy was trained for with the scenario in which it is to be used. */
record PolicyCheck(StoredPolicy policy, Scenario scenario) {
  /** Refuses another control step or sample. Only a training may change those. */
  void requireTrainedTiming() {
    List<ControlTiming> trained = policy.training().timings();
    ControlTiming asked = ControlTiming.of(scenario);
    if (trained.isEmpty() || trained.contains(asked)) {
      return;
    }
    throw new BadInputException(
        policy.label(),
        "was trained for %s, and %s has %s. Run it with %s, or train a policy for this scenario."
            .formatted(
                trained.stream().map(PolicyCheck::describe).collect(Collectors.joining(" or ")),
                scenario.name(),
                describe(asked),
                flagsFor(trained.get(0))));
  }

  /** Refuses a flag that would have no effect, and so would pass for an ablation. */
  void requireNoContraryFlag() {
    for (FixedSettings.Conflict conflict : policy.file().conflictsWith(scenario)) {
      String place = Settings.place(scenario.settings().config().getValue(conflict.key()).origin());
      if (place.startsWith("--")) {
        throw new BadInputException(
            place,
            "contradicts the policy (%s), which was trained with %s. Remove the setting, or train a new policy with it."
                .formatted(policy.label(), describe(conflict)));
      }
    }
  }

  /** The warnings for a run with the policy. */
  List<String> runWarnings() {
    List<String> warnings = new ArrayList<>(startWarnings());
    if (policy.training().timings().isEmpty()) {
      warnings.add(
          ("The policy (%s) is from an earlier Weft, and does not record its control.step and"
                  + " control.sample. Its results hold only if it was trained for this scenario's.")
              .formatted(policy.label()));
    }
    return warnings;
  }

  /**
   * The warnings for a training that starts from the policy. A scenario's file also serves to train
   * other policies, so a contrary setting there is no error.
   */
  List<String> startWarnings() {
    List<String> warnings = new ArrayList<>();
    TrainingRecord training = policy.training();
    if (training.isUnfinished()) {
      warnings.add(
          "The policy (%s) is from an unfinished training, which has had %d of %s. Finish it with \"weft train --resume\"."
              .formatted(
                  policy.label(),
                  training.episodes(),
                  Plural.of(training.plannedEpisodes(), "episode")));
    }
    String kept =
        policy.file().conflictsWith(scenario).stream()
            .filter(conflict -> !conflict.isDefault())
            .map(PolicyCheck::describe)
            .collect(Collectors.joining(", "));
    if (!kept.isEmpty()) {
      warnings.add(
          "The policy (%s) keeps %s. The scenario's other values have no effect on it."
              .formatted(policy.label(), kept));
    }
    return warnings;
  }

  /** A cycle must be a whole number of steps, so the scenario's may have to change too. */
  private String flagsFor(ControlTiming timing) {
    int cycleS = scenario.timing().cycleS();
    String flags =
        "--set control.step=%ds --set control.sample=%ds"
            .formatted(timing.stepS(), timing.sampleS());
    return cycleS % timing.stepS() == 0
        ? flags
        : flags + " --set control.cycle=%ds".formatted(5 * timing.stepS());
  }

  private static String describe(ControlTiming timing) {
    return "control.step = %ds with control.sample = %ds"
        .formatted(timing.stepS(), timing.sampleS());
  }

  private static String describe(FixedSettings.Conflict conflict) {
    return conflict.key() + " = " + conflict.policyValue();
  }
}
