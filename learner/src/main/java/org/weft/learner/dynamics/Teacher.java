package org.weft.learner.dynamics;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.FusedNetwork;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.fit.FitState;
import org.weft.learner.training.Demonstration;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;

/**
 * A law for one bottleneck's meter and signs together. It uses only what each of their agents sees,
 * so that they can imitate it alone. An agent cannot tell whether another gantry serves its
 * bottleneck, so all of those follow the same outputs.
 *
 * @param architecture its network
 * @param weights the network's weights
 * @param scaling of {@link TeacherInputs}
 */
record Teacher(Architecture architecture, Weights weights, InputScaling scaling) {
  private static final int WIDTH = 64;

  /**
   * The meter's output, then the lanes' from the outside. These offsets make a new teacher start
   * with a slow outer lane, which avoids a poor optimum with a slow inner one.
   */
  private static final double[] OFFSETS = {0.5, 0, 0.5, 1, 1, 1};

  /** A target may lie this share of the range beyond a bound, so that the bound is reached. */
  private static final double OVERSHOOT = 0.1;

  private static final double GAIN = 1.3;
  private static final double LONGEST_MOVE = 1.05;

  /** Beyond this, an output is pulled back before its gradient vanishes. */
  private static final double SATURATION = 3;

  static Teacher untrained(InputScaling scaling, Random random) {
    Architecture network = architectureFor(scaling);
    return new Teacher(
        network, new Weights(network.layout(), network.layout().initialValues(random)), scaling);
  }

  /** A copy of a fit's teacher. */
  static Teacher of(FitState fit) {
    InputScaling scaling = fit.scalings().get(0);
    Architecture network = architectureFor(scaling);
    return new Teacher(network, new Weights(network.layout(), fit.weights().clone()), scaling);
  }

  private static Architecture architectureFor(InputScaling scaling) {
    int inputs = Architecture.padded(scaling.mean().length);
    return new Architecture.Perceptron(inputs, WIDTH, Architecture.SIZE_STEP);
  }

  /** What it would have commanded at each step of an episode. */
  List<Demonstration> demonstrate(RecordedEpisode episode) {
    Limits limits = episode.limits;
    float[][] wanted = new float[limits.size()][episode.steps()];
    List<TeacherInputs> views = TeacherInputs.ofServed(episode);
    FusedNetwork network = architecture.newNetwork(1);
    for (int step = 0; step < episode.steps(); step++) {
      List<BottleneckState> states = episode.statesBefore(step);
      List<Scalar> applied = episode.commandsBefore(step);
      for (TeacherInputs view : views) {
        List<Scalar> outputs =
            outputs(view.next(states, applied), network, new Tape(), new float[0]);
        for (int a : view.site.place.actuators()) {
          Scalar output = outputFor(episode.corridor.actuators().get(a), outputs);
          wanted[a][step] = (float) command(output, applied.get(a), limits, a).value;
        }
      }
    }
    return IntStream.range(0, limits.size())
        .mapToObj(a -> new Demonstration(episode.corridor, limits, a, episode.trace, wanted[a]))
        .toList();
  }

  /**
   * Runs the network, which must then be left alone until the tape is done.
   *
   * @param gradient the tape adds the gradient with respect to the weights to it
   */
  List<Scalar> outputs(List<Scalar> inputs, FusedNetwork network, Tape tape, float[] gradient) {
    Standardised scaled = new Standardised(inputs, scaling, architecture.inputs());
    float[] outputs = new float[architecture.outputs()];
    network.forward(weights, scaled.values, 1, new float[0], outputs);
    return tape.network(
        scaled,
        outputs,
        gradOutput -> {
          float[] gradInput = new float[scaled.values.length];
          network.backward(weights, scaled.values, 1, gradOutput, gradient, gradInput);
          return gradInput;
        });
  }

  /** The output for one of a bottleneck's actuators. */
  static Scalar outputFor(Actuator actuator, List<Scalar> outputs) {
    int index =
        actuator instanceof Actuator.Sign sign ? Math.min(OFFSETS.length - 1, 1 + sign.lane()) : 0;
    return outputs.get(index).plus(OFFSETS[index]);
  }

  /** A smooth move towards the target that an output stands for. It may pass a limit slightly. */
  static Scalar command(Scalar output, Scalar applied, Limits limits, int actuator) {
    double half = (limits.max(actuator) - limits.min(actuator)) / 2;
    double step = limits.step(actuator);
    Scalar target =
        output
            .times(0.5)
            .tanh()
            .times(half * (1 + 2 * OVERSHOOT))
            .plus(limits.min(actuator) + half);
    return applied.plus(target.minus(applied).times(GAIN / step).tanh().times(LONGEST_MOVE * step));
  }

  /** The square of how far an output has saturated. */
  static Scalar saturation(Scalar output) {
    double excess = Math.max(0, Math.abs(output.value) - SATURATION);
    return output.map(excess * excess, 2 * Math.copySign(excess, output.value));
  }
}
