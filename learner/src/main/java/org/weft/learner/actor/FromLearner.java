package org.weft.learner.actor;

import org.apache.pekko.actor.typed.ActorRef;
import org.weft.agents.network.PolicySet;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.Message;
import org.weft.learner.training.LearnerSnapshot;

/** What a submitter receives from its learner. */
public sealed interface FromLearner extends Message {
  /** The sender. */
  ActorRef<ToLearner> learner();

  /** The answer to {@link ToLearner.Open} and {@link ToLearner.Ping}. */
  record Alive(ActorRef<ToLearner> learner) implements FromLearner {}

  /** Training has started, with these weights and from this snapshot. */
  record Started(
      ActorRef<ToLearner> learner,
      PolicySet policies,
      PolicySet previousPolicies,
      LearnerSnapshot snapshot)
      implements FromLearner {}

  /**
   * An update is done.
   *
   * @param learner see {@link FromLearner#learner}
   * @param episodes how many episodes have now been learnt from
   * @param policies the new weights
   * @param entropy the policy's mean entropy
   * @param kl how far the policy moved
   * @param valueLoss the critic's loss
   */
  record Updated(
      ActorRef<ToLearner> learner,
      int episodes,
      PolicySet policies,
      double entropy,
      double kl,
      double valueLoss)
      implements FromLearner {}

  /** The answer to {@link ToLearner.Save}. */
  record Saved(ActorRef<ToLearner> learner, LearnerSnapshot snapshot) implements FromLearner {}

  /** Training cannot go on. */
  record Refused(ActorRef<ToLearner> learner, Failure failure) implements FromLearner {}
}
