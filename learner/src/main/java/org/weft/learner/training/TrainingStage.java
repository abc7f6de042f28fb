package org.weft.learner.training;

/** The stages of a training, in their order. The first four repeat in each round. */
public enum TrainingStage {
  /** Episodes with disturbed commands leave traces. */
  COLLECT,
  /** Models learn from the traces how the traffic answers a command. */
  DYNAMICS,
  /** One law for a whole bottleneck is optimised through those models. */
  TEACHER,
  /** The agents imitate the teacher. */
  DISTIL,
  /** The critic learns the policy's returns, while the actors stay as they are. */
  CRITIC,
  /** The controller's own update rule, which is MADDPG's for {@code maddpg}. */
  PPO
}
