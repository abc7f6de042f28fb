package org.weft.learner.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.weft.agents.Observation;
import org.weft.agents.network.InputScaling;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.ResidualForm;
import org.weft.agents.network.fused.Architecture;
import org.weft.agents.network.fused.ScheduledOptimiser;
import org.weft.agents.network.fused.Weights;
import org.weft.learner.engine.Engine;
import org.weft.model.guard.CommandRange;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** Trains new actors on demonstrations. The policy's critic is left untrained. */
public final class Imitation {
  private static final int BATCH = 8;

  /** The longest run of steps that a gradient flows through. */
  private static final int MAX_STEPS = 48;

  private static final int SCALING_DEMONSTRATIONS = 1000;
  private static final double LEARNING_RATE = 0.004;
  private static final double WEIGHT_DECAY = 0.005;
  private static final double MAX_GRADIENT_NORM = 0.1;

  /** Traces have the feedback law's baselines. The MPC's may differ, so some are drawn anew. */
  private static final double OTHER_BASELINE_SHARE = 0.25;

  /** The share of runs that start midway, as a restarted agent does. */
  private static final double LATE_START_SHARE = 0.2;

  /** The share that keep the last run's memory, so that hours on the road hold no surprise. */
  private static final double KEPT_MEMORY_SHARE = 0.6;

  private final LearnerSettings settings;
  private final ControlTiming timing;
  private final Student student;
  private final long seed;
  private final Map<String, List<Demonstration>> byRole;
  private final ModelState model;

  /**
   * Who imitates.
   *
   * @param controller the name that its policy will be valid for
   * @param algorithm decides its networks
   * @param hasCoordinator whether its agents have a baseline
   */
  public record Student(String controller, Algorithm algorithm, boolean hasCoordinator) {}

  /** Untrained actors for the roles that the demonstrations have, under a scenario's settings. */
  public Imitation(Scenario settingsSource, Student student, List<Demonstration> shown, long seed) {
    this.student = student;
    this.seed = seed;
    settings = LearnerSettings.of(settingsSource);
    timing = ControlTiming.of(settingsSource);
    byRole =
        shown.stream()
            .collect(Collectors.groupingBy(Demonstration::role, TreeMap::new, Collectors.toList()));
    int agents = shown.stream().mapToInt(each -> each.limits().size()).max().orElseThrow();
    model =
        ModelState.untrained(
            student.controller(), student.algorithm(), settings, roles(), agents, new Random(seed));
  }

  /**
   * Checks that agents under a scenario's settings can follow any demonstration.
   *
   * @throws BadInputException if they cannot
   */
  public static void check(Scenario scenario) {
    LearnerSettings settings = LearnerSettings.of(scenario);
    Settings block = scenario.settings().block("learner");
    Map<String, Enum<?>> needed = new TreeMap<>();
    needed.put("inputs", InputSet.WIDE);
    needed.put("sharing", Sharing.KIND);
    needed.put("residual.reference", ResidualForm.Reference.REACHABLE);
    needed.forEach(
        (key, value) -> {
          if (!block.text(key).equalsIgnoreCase(value.name())) {
            throw block.error(key, "must be " + Settings.nameOf(value) + " to train on traces.");
          }
        });
    if (settings.residual.speedKmh() == 0 || settings.residual.rate() == 0) {
      throw block.error("residual", "needs a speed and a rate above 0 to train on traces.");
    }
  }

  /** The kinds of agent. */
  public List<String> roles() {
    return List.copyOf(byRole.keySet());
  }

  /**
   * Trains one role's actor. Different roles may be trained at once.
   *
   * @return the root-mean-square error over the last tenth, as a share of a step's largest change
   */
  public double train(String role, int updates, Runnable onUpdate) {
    List<Demonstration> shown = Objects.requireNonNull(byRole.get(role));
    ModelState.Actor actor = model.actors().get(roles().indexOf(role));
    SplittableRandom random = new SplittableRandom(seed + roles().indexOf(role));
    InputScaling scaling = observe(shown, actor.observations(), random);
    Architecture architecture = model.actorShape().architecture();
    Engine engine = settings.openEngine(architecture, MAX_STEPS);
    Weights weights = new Weights(architecture.layout(), actor.weights());
    ScheduledOptimiser optimiser =
        new ScheduledOptimiser(weights, updates, LEARNING_RATE, WEIGHT_DECAY, MAX_GRADIENT_NORM);
    float[] gradient = new float[actor.weights().length];
    float[][] memories = new float[BATCH][architecture.memory()];
    double squares = 0;
    double count = 0;
    for (int update = 0; update < updates; update++) {
      List<ImitationLoss> batch = new ArrayList<>();
      for (float[] memory : memories) {
        batch.add(drawRun(shown.get(random.nextInt(shown.size())), scaling, memory, random));
      }
      SequenceLoss.average(batch);
      engine.differentiate(weights, batch, gradient);
      optimiser.step(gradient);
      if (update >= updates * 9L / 10) {
        squares += batch.stream().mapToDouble(ImitationLoss::legalErrorSum).sum();
        count += batch.stream().mapToInt(run -> run.steps).sum();
      }
      onUpdate.run();
    }
    Demonstration any = shown.get(0);
    return Math.sqrt(squares / count) * scaleOf(any) / any.limits().step(any.actuator());
  }

  /** The content of a {@link PolicyFile}. */
  public byte[] policyFile() {
    return PolicyFile.write(model, 0, TrainingRecord.finished(List.of(timing)));
  }

  private InputScaling observe(
      List<Demonstration> shown, RunningMoments moments, SplittableRandom random) {
    for (int i = 0; i < Math.min(shown.size(), SCALING_DEMONSTRATIONS); i++) {
      Demonstration each = shown.get(random.nextInt(shown.size()));
      for (int step = 0; step < each.wanted().length; step++) {
        Observation observation = each.observation(step, student.hasCoordinator());
        moments.add(observation.inputs(each.range(), baseline(each, step, random)), 0);
      }
    }
    return moments.scaling();
  }

  private ImitationLoss drawRun(
      Demonstration shown, InputScaling scaling, float[] memory, SplittableRandom random) {
    int total = shown.wanted().length;
    boolean startsLate = total > MAX_STEPS || random.nextDouble() < LATE_START_SHARE;
    int first = startsLate ? random.nextInt(total) : 0;
    if (startsLate || random.nextDouble() >= KEPT_MEMORY_SHARE) {
      Arrays.fill(memory, 0);
    }
    ImitationLoss run =
        new ImitationLoss(
            model.actorShape().architecture(),
            Math.min(MAX_STEPS, total - first),
            memory,
            settings.ppo.initialLogDeviation());
    CommandRange range = shown.range();
    double scale = scaleOf(shown);
    for (int row = 0; row < run.steps; row++) {
      Observation observation = shown.observation(first + row, student.hasCoordinator());
      double baseline = baseline(shown, first + row, random);
      scaling.apply(observation.inputs(range, baseline), 0, run.inputs, row * InputSet.WIDE.size());
      double reference =
          student.hasCoordinator() ? observation.nearestReachable(baseline) : observation.applied();
      run.set(
          row,
          new ImitationLoss.Target(
              (shown.wanted()[first + row] - reference) / scale,
              (observation.nearestReachable(range.min()) - reference) / scale,
              (observation.nearestReachable(range.max()) - reference) / scale));
    }
    return run;
  }

  private double baseline(Demonstration shown, int step, SplittableRandom random) {
    CommandRange range = shown.range();
    if (!student.hasCoordinator()) {
      return range.max();
    }
    // Half of the drawn ones are open, as the MPC's are in light traffic.
    return random.nextDouble() < OTHER_BASELINE_SHARE
        ? range.clip(range.min() + 2 * random.nextDouble() * (range.max() - range.min()))
        : shown.baseline(step);
  }

  private double scaleOf(Demonstration shown) {
    return settings.residual.scaleOf(shown.corridor().actuators().get(shown.actuator()));
  }
}
