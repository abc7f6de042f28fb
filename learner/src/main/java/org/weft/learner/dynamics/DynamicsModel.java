package org.weft.learner.dynamics;

import java.util.List;
import java.util.random.RandomGenerator;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.AutoregressiveGaussian;
import org.weft.agents.network.fused.Weights;

/**
 * Draws a bottleneck's next state. Any number of threads may use it.
 *
 * @param shape the network's sizes
 * @param weights its weights
 * @param inputScaling of {@link Transition}'s inputs
 * @param outputScaling of its outputs
 * @param residuals standardised errors on recorded steps. As noise, they keep the skew and the
 *     correlations that independent normal draws would lose
 */
record DynamicsModel(
    AutoregressiveGaussian.Shape shape,
    Weights weights,
    InputScaling inputScaling,
    InputScaling outputScaling,
    List<float[]> residuals) {
  /** Draws the outputs for some inputs, in a network that is left alone until the tape is done. */
  List<Scalar> sample(
      List<Scalar> inputs, AutoregressiveGaussian network, Tape tape, RandomGenerator random) {
    Standardised scaled = new Standardised(inputs, inputScaling, shape.paddedInputs());
    network.sample(weights, scaled.values, residuals.get(random.nextInt(residuals.size())));
    float[] deviations = outputScaling.deviation();
    float[] outputs = new float[deviations.length];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = outputScaling.mean()[i] + deviations[i] * network.values[i];
    }
    return tape.network(
        scaled,
        outputs,
        gradOutput -> {
          float[] gradValue = new float[shape.paddedOutputs()];
          for (int i = 0; i < gradOutput.length; i++) {
            gradValue[i] = gradOutput[i] * deviations[i];
          }
          return network.sampleBackward(weights, scaled.values, gradValue);
        });
  }
}
