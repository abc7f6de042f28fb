package org.weft.api.study;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.ScenarioSet;

/**
 * How often a study repeats each of its variants.
 *
 * @param seeds how many seeds, or how many come first if more may be added
 * @param untilPercent the margin, in percent of time spent, for which seeds are added
 * @param train the training of each variant that learns and has no policy or training of its own
 * @param trainSeeds how many times each training is made
 */
public record StudyDesign(
    int seeds, OptionalDouble untilPercent, Optional<VariantSpec.Train> train, int trainSeeds) {
  private static final int MAX_TRAIN_SEEDS = 100;

  /** So many seeds, and no training. */
  public StudyDesign(int seeds) {
    this(seeds, OptionalDouble.empty(), Optional.empty(), 1);
  }

  /** Finds what is wrong with it before any work. */
  void check(ExperimentSpec spec, ScenarioSet roads, List<VariantSpec> variants) {
    ExperimentSpec.checkRange("--seeds", seeds, 1, ExperimentSpec.MAX_SEEDS);
    ExperimentSpec.checkRange("--train-seeds", trainSeeds, 1, MAX_TRAIN_SEEDS);
    if (train.isPresent() && !spec.policies().isEmpty()) {
      throw new BadInputException("--policy", "cannot go with --train. Give one of them.");
    }
    spec.policies()
        .checkUsedBy(
            variants.stream()
                .filter(each -> each.policy().isEmpty() && each.train().isEmpty())
                .map(VariantSpec::controller)
                .toList());
    if (trainSeeds > 1 && variants.stream().allMatch(each -> trainingOf(each).isEmpty())) {
      throw new BadInputException(
          "--train-seeds", "has no effect, since nothing is trained. Add --train, or remove it.");
    }
    untilPercent.ifPresent(percent -> checkUntil(percent, roads));
  }

  /** The training that a variant gets in this study. */
  Optional<VariantSpec.Train> trainingOf(VariantSpec variant) {
    boolean needsOne = variant.controller().learns() && variant.policy().isEmpty();
    return variant.train().or(() -> train).filter(any -> needsOne);
  }

  private void checkUntil(double percent, ScenarioSet roads) {
    if (!(percent > 0 && percent <= 100)) {
      throw new BadInputException("--until", "give a margin above 0 and up to 100%, such as 2%.");
    }
    if (seeds < 2) {
      throw new BadInputException(
          "--until", "needs at least 2 seeds to measure the spread. Raise --seeds.");
    }
    if (roads.isSet()) {
      throw new BadInputException(
          "--until",
          "is for one road. A set's interval is over its roads, and only more roads narrow it.");
    }
    if (trainSeeds > 1) {
      throw new BadInputException(
          "--until",
          "cannot go with --train-seeds, since more seeds do not narrow the spread between trainings.");
    }
  }
}
