package org.weft.roads.risk;

import java.util.Locale;
import java.util.Optional;

/** Decides from the held-out samples whether an equation can be recommended. */
final class HeldOutCheck {
  private static final double CHANCE = 0.5;
  private static final double MIN_AUC = 0.6;

  private HeldOutCheck() {}

  /** Why the equation should not be used, if the held-out samples speak against it. */
  static Optional<String> objection(TrainTestSplit split, Roc roc, long seed) {
    if (split.heldOut().isEmpty()) {
      return Optional.empty();
    }
    if (RiskTask.rarerLabels(split.heldOut()) < RiskTask.MIN_OF_EACH_LABEL) {
      return Optional.of(
          "One label has under ten held-out samples, too few to evaluate the equation.");
    }
    Roc.Interval interval = roc.interval(seed);
    if (roc.area() < MIN_AUC || interval.low() <= CHANCE) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Its held-out AUC of %.2f (%.2f to %.2f) is hardly better than chance, which gives 0.5.",
              roc.area(),
              interval.low(),
              interval.high()));
    }
    double constantBrier = brierOfAConstant(split);
    if (roc.brier() >= constantBrier) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Its held-out Brier score of %.3f is no better than the %.3f of a constant probability.",
              roc.brier(),
              constantBrier));
    }
    return Optional.empty();
  }

  /** The held-out score of always answering with the fitted samples' share of high risk. */
  private static double brierOfAConstant(TrainTestSplit split) {
    double answer = (double) RiskTask.highRisk(split.fitted()) / split.fitted().size();
    double share = (double) RiskTask.highRisk(split.heldOut()) / split.heldOut().size();
    return share * (1 - answer) * (1 - answer) + (1 - share) * answer * answer;
  }
}
