package org.weft.learner.actor;

import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.agents.network.Rollout;
import org.weft.cluster.wire.Message;
import org.weft.learner.training.LearnerSnapshot;
import org.weft.learner.training.WeightSource;
import org.weft.model.scenario.ScenarioBundle;

/**
 * What a learner receives. {@link Open} goes through cluster sharding, and the rest to the address
 * that answers it, so that a learner that has been replaced is never heard again.
 */
public sealed interface ToLearner extends Message {
  /** Asks for the address of a run's learner. */
  record Open(ActorRef<FromLearner> replyTo) implements ToLearner {}

  /**
   * Starts or restores training.
   *
   * @param roads the roads to train on. The first one's learner settings hold for all
   * @param controller the controller's name
   * @param algorithm the name of its learning algorithm
   * @param seed decides the first weights
   * @param episodes how many episodes the run has in all
   * @param origin where the weights come from
   * @param replyTo the submitter
   */
  record Start(
      List<ScenarioBundle> roads,
      String controller,
      String algorithm,
      long seed,
      int episodes,
      WeightSource origin,
      ActorRef<FromLearner> replyTo)
      implements ToLearner {
    /** The same training, resumed from a snapshot. */
    public Start from(LearnerSnapshot snapshot) {
      WeightSource later = new WeightSource.FromSnapshot("the last checkpoint", snapshot);
      return new Start(roads, controller, algorithm, seed, episodes, later, replyTo);
    }
  }

  /**
   * One episode's rollout, and the index of its road. A learner takes each episode once, in order.
   */
  record Gather(int road, Rollout rollout) implements ToLearner {}

  /** Asks for a snapshot. */
  record Save() implements ToLearner {}

  /** Asks for {@link FromLearner.Alive}. */
  record Ping() implements ToLearner {}

  /** Stops the actor. */
  record Close() implements ToLearner {}
}
