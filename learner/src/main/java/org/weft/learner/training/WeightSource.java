package org.weft.learner.training;

/** Where a learner's first weights come from. */
public sealed interface WeightSource {
  /** New weights. */
  record FromScratch() implements WeightSource {}

  /** The content of a policy file, and its place for messages. */
  record FromPolicy(String place, byte[] content) implements WeightSource {}

  /** A snapshot, and its place for messages. */
  record FromSnapshot(String place, LearnerSnapshot snapshot) implements WeightSource {}
}
