package org.weft.environment.team;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.agents.network.Action;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/**
 * Disturbs the commands of a team that has a coordinator, so that a dynamics model sees what other
 * commands do. A jam takes minutes to answer a command, so every disturbance lasts for several
 * steps.
 */
public final class CommandNoise {
  /** How much of the noise remains after a step. */
  private static final double CORRELATION = 0.7;

  /** The noise's standard deviation, as a share of a step's largest change. */
  private static final double DEVIATION = 0.35;

  private static final double HOLD_CHANCE = 0.1;
  private static final int LONGEST_HOLD = 5;

  /** A held command is drawn from a range this much wider, so that the bounds are tried often. */
  private static final double HOLD_MARGIN = 0.15;

  private static final double NEW_LANE_STEP_CHANCE = 0.17;
  private static final double FOLLOWING_SHARE = 0.6;
  private static final double[] LANE_STEPS_KMH = {0, 10, 20, 30, 30, 45, 45, 100};

  private final List<Actuator> actuators;
  private final Limits limits;
  private final double strength;
  private final SplittableRandom random;
  private final Disturbance[] disturbances;
  private double[] baselines;

  private static final class Disturbance {
    double noise;
    double held;
    int heldSteps;

    /** How far an inner sign stays above the one outside it, or NaN while it is left alone. */
    double laneStepKmh = Double.NaN;
  }

  /** Noise with a strength from 0, for none, to 1. */
  public CommandNoise(Scenario scenario, double strength, long seed) {
    this.strength = strength;
    actuators = scenario.corridor().actuators();
    limits = Limits.of(scenario);
    random = new SplittableRandom(~seed);
    disturbances =
        Stream.generate(Disturbance::new).limit(limits.size()).toArray(Disturbance[]::new);
    baselines = limits.open();
  }

  void onBaselines(Baselines broadcast) {
    baselines = broadcast.commands();
  }

  /** A decision for every actuator, which starts from its agent's own or else from its baseline. */
  Map<Integer, Decision> disturb(List<Observation> observations, Map<Integer, Decision> own) {
    Map<Integer, Decision> disturbed = new TreeMap<>();
    double before = Double.NaN;
    for (int a = 0; a < observations.size(); a++) {
      Observation observation = observations.get(a);
      Decision decision = own.get(a);
      double baseline = limits.clip(a, baselines[a]);
      double wanted = decision == null ? baseline : decision.command();
      boolean isInner = actuators.get(a) instanceof Actuator.Sign sign && sign.lane() > 0;
      double aim = isInner ? follow(disturbances[a], wanted, before) : hold(a, wanted);
      double command = limits.clip(a, aim + nextNoise(disturbances[a]) * limits.step(a));
      before = observation.nearestReachable(command);
      Action none = new Action(0, 0);
      disturbed.put(
          a,
          new Decision(observation.step(), a, command, baseline, command - baseline, none, false));
    }
    return disturbed;
  }

  private double nextNoise(Disturbance state) {
    double fresh = Math.sqrt(1 - CORRELATION * CORRELATION) * random.nextGaussian();
    state.noise = CORRELATION * state.noise + fresh;
    return strength * DEVIATION * state.noise;
  }

  /** Now and then, a random command for some steps in place of the wanted one. */
  private double hold(int actuator, double wanted) {
    Disturbance state = disturbances[actuator];
    if (--state.heldSteps <= 0 && random.nextDouble() < strength * HOLD_CHANCE) {
      double share = random.nextDouble(-HOLD_MARGIN, 1 + HOLD_MARGIN);
      state.held = limits.min(actuator) + share * (limits.max(actuator) - limits.min(actuator));
      state.heldSteps = random.nextInt(2, LONGEST_HOLD + 1);
    }
    return state.heldSteps > 0 ? state.held : wanted;
  }

  /** A limit works through its difference from the next lane's, so that is what is varied. */
  private double follow(Disturbance state, double wanted, double outsideKmh) {
    if (random.nextDouble() < NEW_LANE_STEP_CHANCE) {
      state.laneStepKmh =
          random.nextDouble() < strength * FOLLOWING_SHARE
              ? LANE_STEPS_KMH[random.nextInt(LANE_STEPS_KMH.length)]
              : Double.NaN;
    }
    return Double.isNaN(state.laneStepKmh) ? wanted : outsideKmh + state.laneStepKmh;
  }
}
