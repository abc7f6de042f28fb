package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.weft.agents.network.fused.AutoregressiveGaussian;
import org.weft.agents.network.fused.FusedNetwork;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;

/**
 * Runs the teacher on a dynamics model with a recorded episode's road and arrivals, and
 * differentiates its cost through every step. One thread uses it.
 */
final class ModelRollout {
  /** A longer episode is cut to a window, since a gradient through hours is mostly noise. */
  private static final int MAX_STEPS = 48;

  private static final double SATURATION_WEIGHT = 2e-5;

  /** How far an agent misses the teacher's wish, as a share of a step's largest change. */
  private static final double AGENT_ERROR = 0.1;

  /** The last episode's gradient with respect to the teacher's weights. */
  final float[] gradient;

  private final Teacher teacher;
  private final RecordedEpisode.Source source;
  private final Charges charges;
  private final Pool<FusedNetwork> teacherNetworks = new Pool<>();
  private final Pool<AutoregressiveGaussian> modelNetworks = new Pool<>();
  private Tape tape = new Tape();
  private Scalar penalties = Scalar.ZERO;

  /** Networks that each hold one call's activations until the tape is done. */
  private static final class Pool<T> {
    private final List<T> networks = new ArrayList<>();
    private int used;

    T take(Supplier<T> make) {
      if (used == networks.size()) {
        networks.add(make.get());
      }
      return networks.get(used++);
    }
  }

  ModelRollout(Teacher teacher, RecordedEpisode.Source source, Charges charges) {
    this.teacher = teacher;
    this.source = source;
    this.charges = charges;
    gradient = new float[teacher.weights().values().length];
  }

  /**
   * Computes the gradient of an episode's {@link #loss} under the teacher, and returns the loss.
   */
  double differentiate(RecordedEpisode episode, DynamicsModel model, long seed) {
    Arrays.fill(gradient, 0);
    Scalar loss = loss(episode, model, seed, true);
    tape.differentiate(loss);
    return loss.value;
  }

  /**
   * The logarithm of an episode's time spent and charges, so that roads count equally, plus the
   * penalties. A seed gives the same chance events with and without control.
   */
  Scalar loss(RecordedEpisode episode, DynamicsModel model, long seed, boolean isControlled) {
    tape = new Tape();
    penalties = Scalar.ZERO;
    teacherNetworks.used = 0;
    modelNetworks.used = 0;
    SplittableRandom chance = new SplittableRandom(seed);
    SplittableRandom errors = chance.split();
    int length = Math.min(MAX_STEPS, episode.steps());
    int first = chance.nextInt(episode.steps() - length + 1);

    List<TeacherInputs> views = isControlled ? TeacherInputs.ofServed(episode) : List.of();
    ModelledGuard guard = new ModelledGuard(episode);
    List<BottleneckState> states = episode.statesBefore(first);
    List<Scalar> applied = episode.commandsBefore(first);
    // Starting from one vehicle keeps the logarithm finite on an empty road.
    Scalar vehicleS = Scalar.of(episode.stepS);
    for (int step = first; step < first + length; step++) {
      List<Scalar> wanted = wishes(episode, views, states, applied, errors);
      List<Scalar> commands = guard.apply(step, wanted, applied, states);
      Transition transition = new Transition(episode, step, states, applied, commands, source);
      states = transition.apply((b, inputs) -> transition.state(b, draw(model, inputs, chance)));
      vehicleS = vehicleS.plus(signChanges(episode, wanted, applied, commands));
      applied = commands;
      for (BottleneckState state : states) {
        vehicleS = vehicleS.plus(state.vehicles().times(episode.stepS));
        vehicleS = vehicleS.plus(charges.events(state.lastStep()));
        penalties = penalties.plus(charges.overflow(state.lastStep()));
      }
    }
    return vehicleS.times(1 / 3600.0).log().plus(penalties);
  }

  private List<Scalar> draw(DynamicsModel model, List<Scalar> inputs, SplittableRandom chance) {
    AutoregressiveGaussian network =
        modelNetworks.take(() -> new AutoregressiveGaussian(model.shape(), 1));
    return model.sample(inputs, network, tape, chance);
  }

  /** The teacher's commands before the guard. An actuator that has no view stays open. */
  private List<Scalar> wishes(
      RecordedEpisode episode,
      List<TeacherInputs> views,
      List<BottleneckState> states,
      List<Scalar> applied,
      SplittableRandom errors) {
    List<Scalar> wanted = new ArrayList<>(episode.commandsBefore(0));
    for (TeacherInputs view : views) {
      FusedNetwork network = teacherNetworks.take(() -> teacher.architecture().newNetwork(1));
      List<Scalar> outputs = teacher.outputs(view.next(states, applied), network, tape, gradient);
      for (int a : view.site.place.actuators()) {
        Scalar output = Teacher.outputFor(episode.corridor.actuators().get(a), outputs);
        penalties = penalties.plus(Teacher.saturation(output).times(SATURATION_WEIGHT));
        double error = AGENT_ERROR * episode.limits.step(a) * errors.nextGaussian();
        wanted.set(a, Teacher.command(output, applied.get(a), episode.limits, a).plus(error));
      }
    }
    return wanted;
  }

  private Scalar signChanges(
      RecordedEpisode episode, List<Scalar> wanted, List<Scalar> before, List<Scalar> after) {
    Scalar sum = Scalar.ZERO;
    for (int a = 0; a < after.size(); a++) {
      if (episode.corridor.actuators().get(a) instanceof Actuator.Sign) {
        Limits limits = episode.limits;
        Scalar wish = wanted.get(a).clip(limits.min(a), limits.max(a));
        sum = sum.plus(charges.signChange(before.get(a), after.get(a), limits.step(a)));
        sum = sum.plus(charges.flicker(wish, before.get(a).value, limits.step(a)));
      }
    }
    return sum;
  }
}
