package org.weft.learner.training;

import java.util.List;
import java.util.stream.IntStream;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.learner.engine.Engine;
import org.weft.learner.engine.MixedEngine;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;

/** The actors and the critic, ready to be trained on some roads. */
final class ActorCritic {
  final Architecture actorArchitecture;
  final Engine actorEngine;
  final Engine criticEngine;
  final List<LearningNetwork> actors;
  final LearningNetwork critic;
  final Features features;
  private final List<Architecture> criticArchitectures;

  /** Makes room for sequences of up to so many steps. */
  ActorCritic(ModelState model, TrainingRoads roads, LearnerSettings settings, int maxSteps) {
    actorArchitecture = model.actorShape().architecture();
    CriticShape shape = model.critic().shape();
    int maxAgents = model.critic().agents();
    criticArchitectures =
        IntStream.range(0, roads.count())
            .mapToObj(road -> shape.architecture(roads.actuators(road), maxAgents))
            .toList();
    actorEngine = settings.openEngine(actorArchitecture, maxSteps);
    criticEngine =
        criticArchitectures.stream().distinct().count() == 1
            ? settings.openEngine(criticArchitecture(0), maxSteps)
            : new MixedEngine(architecture -> settings.openEngine(architecture, maxSteps));
    ParameterLayout actorLayout = actorArchitecture.layout();
    double maxNorm = settings.maxGradientNorm;
    actors =
        model.actors().stream()
            .map(actor -> new LearningNetwork(actorEngine, actorLayout, actor.weights(), maxNorm))
            .toList();
    float[] criticWeights = model.critic().weights();
    critic = new LearningNetwork(criticEngine, shape.layout(maxAgents), criticWeights, maxNorm);
    features = new Features(model, roads, settings.discount);
  }

  Architecture criticArchitecture(int road) {
    return criticArchitectures.get(road);
  }

  void writeOptimisers(Encoder out) {
    actors.forEach(actor -> actor.writeOptimiser(out));
    critic.writeOptimiser(out);
  }

  void readOptimisers(Decoder in) {
    actors.forEach(actor -> actor.readOptimiser(in));
    critic.readOptimiser(in);
  }
}
