package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.weft.agents.network.WideInput;
import org.weft.agents.network.fused.AutoregressiveGaussian;
import org.weft.agents.network.fused.FusedNetwork;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;

/**
 * Runs the teacher on a dynamics model with a recorded episode's road and arrivals, and
 * differentiates the time spent through every step. One thread uses it.
 */
final class ModelRollout {
  /** Overflow is charged from this share of a ramp's storage, and softly, over a small range. */
  private static final double FULL = 0.97;

  private static final double OVERFLOW_RANGE = 0.04;
  private static final double SATURATION_WEIGHT = 2e-5;

  /** The share of the gradient that passes a limit, so that a command can come back from it. */
  private static final double BOUND_LEAK = 0.3;

  private static final double GUARD_LEAK = 0.1;

  /** The last episode's gradient with respect to the teacher's weights. */
  final float[] gradient;

  private final Teacher teacher;
  private final boolean onSumo;
  private final double overflowWeight;
  private final List<FusedNetwork> teacherNetworks = new ArrayList<>();
  private final List<AutoregressiveGaussian> modelNetworks = new ArrayList<>();
  private Tape tape = new Tape();
  private Scalar penalties = Scalar.ZERO;

  ModelRollout(Teacher teacher, boolean onSumo, double overflowWeight) {
    this.teacher = teacher;
    this.onSumo = onSumo;
    this.overflowWeight = overflowWeight;
    gradient = new float[teacher.weights().values().length];
  }

  /**
   * Computes an episode's gradient, and returns its loss. That is the logarithm of its time spent,
   * so that roads count equally, plus the penalties.
   */
  double differentiate(RecordedEpisode episode, DynamicsModel model, RandomGenerator random) {
    int count = episode.bottlenecks.size();
    while (modelNetworks.size() < episode.steps() * count) {
      teacherNetworks.add(teacher.architecture().newNetwork(1));
      modelNetworks.add(new AutoregressiveGaussian(model.shape(), 1));
    }
    Arrays.fill(gradient, 0);
    tape = new Tape();
    penalties = Scalar.ZERO;
    List<TeacherInputs> views = episode.bottlenecks.stream().map(TeacherInputs::new).toList();
    List<BottleneckState> states = episode.statesBefore(0);
    List<Scalar> applied = episode.commandsBefore(0);
    // Starting from one keeps the logarithm finite on an empty road.
    Scalar vehicleSteps = Scalar.of(1);
    for (int step = 0; step < episode.steps(); step++) {
      List<Scalar> commands = decide(episode, step, views, states, applied);
      Transition transition = new Transition(episode, step, states, applied, commands, onSumo);
      List<AutoregressiveGaussian> networks =
          modelNetworks.subList(step * count, (step + 1) * count);
      states =
          transition.apply(
              (b, inputs) ->
                  transition.state(b, model.sample(inputs, networks.get(b), tape, random)));
      applied = commands;
      for (BottleneckState state : states) {
        vehicleSteps = vehicleSteps.plus(state.vehicles());
        Scalar excess =
            state.get(WideInput.RAMP_QUEUE).plus(-FULL).times(1 / OVERFLOW_RANGE).softplus();
        penalties = penalties.plus(excess.times(overflowWeight * OVERFLOW_RANGE));
      }
    }
    Scalar loss = vehicleSteps.times(episode.stepS / 3600.0).log().plus(penalties);
    tape.differentiate(loss);
    return loss.value;
  }

  /** The teacher's commands, made legal as the guard does it. */
  private List<Scalar> decide(
      RecordedEpisode episode,
      int step,
      List<TeacherInputs> views,
      List<BottleneckState> states,
      List<Scalar> applied) {
    List<Scalar> commands = new ArrayList<>(applied);
    for (int b = 0; b < views.size(); b++) {
      RecordedBottleneck site = episode.bottlenecks.get(b);
      FusedNetwork network = teacherNetworks.get(step * views.size() + b);
      List<Scalar> outputs =
          teacher.outputs(views.get(b).next(states, applied), network, tape, gradient);
      for (int a : site.place.actuators()) {
        Actuator actuator = episode.corridor.actuators().get(a);
        Scalar output = Teacher.outputFor(actuator, outputs);
        penalties = penalties.plus(Teacher.saturation(output).times(SATURATION_WEIGHT));
        Scalar command = Teacher.command(output, applied.get(a), episode.limits, a);
        if (actuator instanceof Actuator.Meter meter) {
          command = openIfFull(command, safeRate(episode, site.in(step), a, meter, states.get(b)));
        }
        commands.set(a, bound(command, applied.get(a), episode.limits, a));
      }
    }
    keepClose(commands, episode.limits.pairs());
    keepClose(commands, episode.limits.lanePairs());
    return commands;
  }

  /** Eq. 44. */
  private static Scalar safeRate(
      RecordedEpisode episode,
      RecordedBottleneck.Conditions given,
      int actuator,
      Actuator.Meter meter,
      BottleneckState state) {
    Scalar queue = state.get(WideInput.RAMP_QUEUE).times(Math.max(1, meter.ramp().storage()));
    DoubleUnaryOperator rule =
        vehicles ->
            episode.queueRule.lowestSafeRate(
                meter.ramp(), episode.limits.step(actuator), given.guardedVehH(), vehicles);
    double rate = rule.applyAsDouble(queue.value);
    // The rule is piecewise linear.
    return queue.map(rate, (rule.applyAsDouble(queue.value + 0.01) - rate) / 0.01);
  }

  private static Scalar openIfFull(Scalar wanted, Scalar safe) {
    return safe.value > wanted.value
        ? safe.combine(safe.value, 1 - GUARD_LEAK, wanted, GUARD_LEAK)
        : wanted;
  }

  /** Eqs. 41, 42 and 45. */
  private static Scalar bound(Scalar wanted, Scalar applied, Limits limits, int actuator) {
    double step = limits.step(actuator);
    Scalar reachable =
        Math.abs(wanted.value - applied.value) > step
            ? applied.plus(Math.copySign(step, wanted.value - applied.value))
            : wanted;
    Scalar legal = reachable.clip(limits.min(actuator), limits.max(actuator));
    return legal.combine(legal.value, 1 - BOUND_LEAK, wanted, BOUND_LEAK);
  }

  /** Eq. 43: of two signs that are too far apart, the higher gives way. */
  private static void keepClose(List<Scalar> commands, List<Limits.SignPair> pairs) {
    for (Limits.SignPair pair : pairs) {
      lower(commands, pair.downstream(), pair.upstream(), pair.maxDifferenceKmh());
    }
    for (int p = pairs.size() - 1; p >= 0; p--) {
      Limits.SignPair pair = pairs.get(p);
      lower(commands, pair.upstream(), pair.downstream(), pair.maxDifferenceKmh());
    }
  }

  private static void lower(List<Scalar> commands, int sign, int neighbour, double gapKmh) {
    Scalar own = commands.get(sign);
    Scalar most = commands.get(neighbour).plus(gapKmh);
    if (most.value < own.value) {
      commands.set(sign, most);
    }
  }
}
