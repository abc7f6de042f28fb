package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.weft.agents.Observation;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.ResidualForm;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Engine;
import org.weft.learner.fit.FitProblem;
import org.weft.learner.fit.FitState;
import org.weft.model.guard.CommandRange;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** Trains one of a policy's actors on demonstrations. */
public final class Imitation implements FitProblem {
  private static final int BATCH = 8;

  /** The longest run of steps that a gradient flows through. */
  private static final int MAX_STEPS = 48;

  private static final int SCALING_DEMONSTRATIONS = 1000;
  private static final int SCORED_DEMONSTRATIONS = 200;
  private static final ScheduledOptimiser.Rates RATES =
      new ScheduledOptimiser.Rates(0.004, 0.005, 0.1);

  /** Traces have the feedback law's baselines. The MPC's may differ, so some are drawn anew. */
  private static final double OTHER_BASELINE_SHARE = 0.25;

  /** The share of runs that start midway, as a restarted agent does. */
  private static final double LATE_START_SHARE = 0.2;

  /** The share that keep the last run's memory, so that hours on the road hold no surprise. */
  private static final double KEPT_MEMORY_SHARE = 0.6;

  /** The updates over which a memory can be kept. */
  private static final int BLOCK = 10;

  private final ResidualForm residual;
  private final double logDeviation;
  private final boolean hasCoordinator;
  private final List<Demonstration> fitted;
  private final List<Demonstration> heldOut;
  private final Architecture architecture;
  private final Engine engine;
  private final Weights weights;
  private final InputScaling scaling;
  private final float[][] memories;

  /**
   * What the agents are shown.
   *
   * @param fitted the demonstrations that they learn from
   * @param heldOut those on which their error is measured
   * @param hasCoordinator whether they have a baseline
   */
  public record Lessons(
      List<Demonstration> fitted, List<Demonstration> heldOut, boolean hasCoordinator) {}

  /** Goes on from a state's weights, or else from those of the policy's actor with an index. */
  public Imitation(
      Scenario settingsSource, PolicyFile policy, int index, Lessons lessons, FitState from) {
    LearnerSettings settings = LearnerSettings.of(settingsSource);
    ModelState model = policy.model();
    ModelState.Actor actor = model.actors().get(index);
    residual = model.residual();
    logDeviation = settings.ppo.anchored().logDeviation();
    hasCoordinator = lessons.hasCoordinator();
    fitted = lessons.fitted().stream().filter(each -> each.role().equals(actor.role())).toList();
    heldOut = lessons.heldOut().stream().filter(each -> each.role().equals(actor.role())).toList();
    architecture = model.actorShape().architecture();
    engine = settings.openEngine(architecture, MAX_STEPS);
    weights =
        new Weights(
            architecture.layout(), (from.hasWeights() ? from.weights() : actor.weights()).clone());
    scaling =
        actor.observations().isEmpty() && hasLessons() ? observe() : actor.observations().scaling();
    memories = new float[BATCH][architecture.memory()];
  }

  /** Why agents under a scenario's settings could not follow every demonstration, if so. */
  static Optional<BadInputException> obstacle(Scenario scenario) {
    LearnerSettings settings = LearnerSettings.of(scenario);
    Settings block = scenario.settings().block("learner");
    InputSet inputs = settings.actorShape(Algorithm.MAPPO).inputs();
    return unmetSetting(inputs, settings.sharing, settings.residual)
        .map(
            unmet ->
                block.error(
                    unmet.getKey(), "must be " + unmet.getValue() + " for the stage distil."));
  }

  /** The same for the agents of a policy. */
  static Optional<BadInputException> obstacle(PolicyFile policy) {
    ModelState model = policy.model();
    return unmetSetting(model.actorShape().inputs(), model.sharing(), model.residual())
        .map(
            unmet ->
                new BadInputException(
                    policy.place(),
                    "the stage distil needs a policy whose learner.%s is %s. Leave out --policy, or that stage."
                        .formatted(unmet.getKey(), unmet.getValue())));
  }

  /** Whether any demonstration is for this actor. */
  public boolean hasLessons() {
    return !fitted.isEmpty();
  }

  @Override
  public Weights weights() {
    return weights;
  }

  @Override
  public List<InputScaling> scalings() {
    return List.of(scaling);
  }

  @Override
  public ScheduledOptimiser.Rates rates() {
    return RATES;
  }

  @Override
  public int block() {
    return BLOCK;
  }

  @Override
  public float[] gradient(int update, Random random) {
    List<ImitationLoss> batch = new ArrayList<>();
    for (float[] memory : memories) {
      Demonstration shown = fitted.get(random.nextInt(fitted.size()));
      int total = shown.wanted().length;
      boolean startsLate = total > MAX_STEPS || random.nextDouble() < LATE_START_SHARE;
      if (startsLate || random.nextDouble() >= KEPT_MEMORY_SHARE || update % BLOCK == 0) {
        Arrays.fill(memory, 0);
      }
      int first = startsLate ? random.nextInt(total) : 0;
      batch.add(run(shown, first, memory, step -> baseline(shown, step, random)));
    }
    SequenceLoss.average(batch);
    float[] gradient = new float[weights.values().length];
    engine.differentiate(weights, batch, gradient);
    return gradient;
  }

  /** The root-mean-square distance from the teacher, as a share of a step's largest change. */
  @Override
  public double error() {
    double squares = 0;
    double count = 0;
    for (int d = 0; d < heldOut.size(); d += 1 + heldOut.size() / SCORED_DEMONSTRATIONS) {
      Demonstration shown = heldOut.get(d);
      IntToDoubleFunction baseline =
          step -> hasCoordinator ? shown.baseline(step) : shown.range().max();
      ImitationLoss run = run(shown, 0, new float[architecture.memory()], baseline);
      engine.evaluate(weights, List.of(run));
      double scale = scaleOf(shown) / shown.limits().step(shown.actuator());
      squares += run.legalErrorSum() * scale * scale;
      count += run.steps;
    }
    return Math.sqrt(squares / count);
  }

  private static Optional<Map.Entry<String, String>> unmetSetting(
      InputSet inputs, Sharing sharing, ResidualForm residual) {
    if (inputs != InputSet.WIDE) {
      return Optional.of(Map.entry("inputs", "wide"));
    }
    if (sharing != Sharing.KIND) {
      return Optional.of(Map.entry("sharing", "kind"));
    }
    if (residual.reference() != ResidualForm.Reference.REACHABLE) {
      return Optional.of(Map.entry("residual.reference", "reachable"));
    }
    if (residual.speedKmh() == 0) {
      return Optional.of(Map.entry("residual.speed", "above 0"));
    }
    return residual.rate() == 0
        ? Optional.of(Map.entry("residual.rate", "above 0"))
        : Optional.empty();
  }

  private InputScaling observe() {
    Random random = new Random(0);
    RunningMoments moments = new RunningMoments(InputSet.WIDE.size());
    for (int d = 0; d < fitted.size(); d += 1 + fitted.size() / SCALING_DEMONSTRATIONS) {
      Demonstration shown = fitted.get(d);
      for (int step = 0; step < shown.wanted().length; step++) {
        Observation observation = shown.observation(step, hasCoordinator);
        moments.add(observation.inputs(shown.range(), baseline(shown, step, random)), 0);
      }
    }
    return moments.scaling();
  }

  private ImitationLoss run(
      Demonstration shown, int first, float[] memory, IntToDoubleFunction baselines) {
    int steps = Math.min(MAX_STEPS, shown.wanted().length - first);
    ImitationLoss run = new ImitationLoss(architecture, steps, memory, logDeviation);
    CommandRange range = shown.range();
    double scale = scaleOf(shown);
    for (int row = 0; row < steps; row++) {
      Observation observation = shown.observation(first + row, hasCoordinator);
      double baseline = baselines.applyAsDouble(first + row);
      scaling.apply(observation.inputs(range, baseline), 0, run.inputs, row * InputSet.WIDE.size());
      double reference =
          hasCoordinator ? observation.nearestReachable(baseline) : observation.applied();
      run.set(
          row,
          new ImitationLoss.Target(
              (shown.wanted()[first + row] - reference) / scale,
              (observation.nearestReachable(range.min()) - reference) / scale,
              (observation.nearestReachable(range.max()) - reference) / scale));
    }
    return run;
  }

  private double baseline(Demonstration shown, int step, Random random) {
    CommandRange range = shown.range();
    if (!hasCoordinator) {
      return range.max();
    }
    // Half of the drawn ones are open, as the MPC's are in light traffic.
    return random.nextDouble() < OTHER_BASELINE_SHARE
        ? range.clip(range.min() + 2 * random.nextDouble() * (range.max() - range.min()))
        : shown.baseline(step);
  }

  private double scaleOf(Demonstration shown) {
    return residual.scaleOf(shown.corridor().actuators().get(shown.actuator()));
  }
}
