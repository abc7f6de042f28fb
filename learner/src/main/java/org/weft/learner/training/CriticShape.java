package org.weft.learner.training;

import java.util.List;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ParameterLayout;
import org.weft.model.road.Actuator;

/**
 * The kind and size of the centralised critic.
 *
 * @param inputs what the agents observe
 * @param graph whether it is the graph-attention network of Eqs. 53–55, or else a perceptron
 * @param width units in a hidden layer
 * @param heads attention heads
 */
record CriticShape(InputSet inputs, boolean graph, int width, int heads) {
  /**
   * The network for one road. The graph joins the agents of each bottleneck.
   *
   * @param maxAgents how many agents a perceptron has inputs for
   */
  Architecture architecture(List<Actuator> actuators, int maxAgents) {
    return graph
        ? graphOf(actuators.stream().map(Actuator::bottleneck).toList())
        : perceptronFor(maxAgents);
  }

  /** The parameters. The graph critic has the same ones on every road. */
  ParameterLayout layout(int maxAgents) {
    return (graph ? graphOf(List.of(0)) : perceptronFor(maxAgents)).layout();
  }

  private Architecture graphOf(List<Integer> cliques) {
    return new Architecture.Graph(cliques, Features.perAgent(inputs), width, heads);
  }

  private Architecture perceptronFor(int agents) {
    return new Architecture.Perceptron(agents * Features.perAgent(inputs), width, 1);
  }
}
