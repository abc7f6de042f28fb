package org.weft.learner.actor;

import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.weft.agents.network.Rollout;
import org.weft.cluster.wire.Message;
import org.weft.learner.dynamics.FitPlan;
import org.weft.learner.fit.FitState;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.training.LearnerSnapshot;
import org.weft.learner.training.WarmStart;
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
   * @param episodes how many episodes the critic and PPO have in all
   * @param warmStart how they begin
   * @param origin where the weights come from
   * @param replyTo the submitter
   */
  record Start(
      List<ScenarioBundle> roads,
      String controller,
      String algorithm,
      long seed,
      int episodes,
      WarmStart warmStart,
      WeightSource origin,
      ActorRef<FromLearner> replyTo)
      implements ToLearner {
    /** The same training, resumed from a snapshot. */
    public Start from(LearnerSnapshot snapshot) {
      WeightSource later = new WeightSource.FromSnapshot("the last checkpoint", snapshot);
      return new Start(roads, controller, algorithm, seed, episodes, warmStart, later, replyTo);
    }
  }

  /**
   * One episode's rollout, and the index of its road. A learner takes each episode once, in order.
   */
  record Gather(int road, Rollout rollout) implements ToLearner {}

  /**
   * More traces to fit to. The answer is {@link FromLearner.Loaded}.
   *
   * @param controller the controller's name
   * @param settings the scenario whose {@code learner} settings hold
   * @param files they follow those that it has
   */
  record Load(String controller, ScenarioBundle settings, List<StoredTraces> files)
      implements ToLearner {}

  /** Takes up some parts of a stage, and works on them as for {@link ContinueFits}. */
  record BeginFits(FitPlan plan, Map<Integer, FitState> parts) implements ToLearner {}

  /** Asks for a moment's work on those parts. The answer is {@link FromLearner.Fitted}. */
  record ContinueFits() implements ToLearner {}

  /** Asks for a snapshot. */
  record Save() implements ToLearner {}

  /** Asks for {@link FromLearner.Alive}. */
  record Ping() implements ToLearner {}

  /** Stops the actor. */
  record Close() implements ToLearner {}
}
