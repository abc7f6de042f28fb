package org.weft.learner.actor;

import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.agents.network.PolicySet;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.Message;
import org.weft.learner.fit.FitState;
import org.weft.learner.training.LearnerSnapshot;
import org.weft.learner.training.UpdateStats;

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
   * @param stats how it went
   */
  record Updated(ActorRef<ToLearner> learner, int episodes, PolicySet policies, UpdateStats stats)
      implements FromLearner {}

  /** The answer to {@link ToLearner.Save}. */
  record Saved(ActorRef<ToLearner> learner, LearnerSnapshot snapshot) implements FromLearner {}

  /** The answer to {@link ToLearner.Load}. */
  record Loaded(ActorRef<ToLearner> learner) implements FromLearner {}

  /** How far the learner's fits have come, by part. */
  record Fitted(ActorRef<ToLearner> learner, Map<Integer, FitState> parts) implements FromLearner {}

  /** Training cannot go on. */
  record Refused(ActorRef<ToLearner> learner, Failure failure) implements FromLearner {}
}
