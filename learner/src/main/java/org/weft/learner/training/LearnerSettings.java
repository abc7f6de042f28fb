package org.weft.learner.training;

import com.typesafe.config.ConfigFactory;
import org.weft.agents.network.ActorShape;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.ResidualForm;
import org.weft.agents.network.fused.Architecture;
import org.weft.learner.engine.Engine;
import org.weft.learner.engine.EngineKind;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** The {@code learner} block, checked. Its defaults file explains each value. */
public final class LearnerSettings {
  static final int MAX_WIDTH = 256;

  static final LearnerSettings DEFAULTS =
      new LearnerSettings(
          new Settings(
                  ConfigFactory.parseResources(Scenario.class, "/org/weft/defaults/learner.conf"))
              .block("learner"));

  final Sharing sharing;
  final ResidualForm residual;
  final double discount;
  final double maxGradientNorm;
  final PpoConstants ppo;
  final MaddpgConstants maddpg;

  private final EngineKind engine;
  private final int threads;
  private final int episodesPerUpdate;
  private final int episodesPerTraffic;
  private final ActorShape actor;
  private final CriticShape critic;

  /** A value that moves linearly over the training. */
  record Schedule(double first, double last) {
    double at(double progress) {
      return first + (last - first) * progress;
    }
  }

  /** Over which steps advantages are standardised. */
  enum AdvantageScope {
    MINIBATCH,
    UPDATE,
    GROUP
  }

  record PpoConstants(
      int epochs,
      int sliceSteps,
      double gaeLambda,
      AdvantageScope advantageScope,
      double clip,
      double valueClip,
      Schedule entropyWeight,
      double actionWeight,
      double initialLogDeviation,
      Schedule actorRate,
      Schedule criticRate,
      AnchoredConstants anchored) {}

  record AnchoredConstants(
      int criticEpochs, double weight, double logDeviation, Schedule actorRate) {}

  record MaddpgConstants(
      int bufferSteps,
      int batchSteps,
      double replays,
      double targetRate,
      Schedule noise,
      double saturationWeight,
      Schedule actorRate,
      Schedule criticRate) {}

  private LearnerSettings(Settings block) {
    engine = block.choice("engine", EngineKind.class);
    int wantedThreads = block.integer("threads", 0, 1024);
    threads = wantedThreads > 0 ? wantedThreads : Runtime.getRuntime().availableProcessors();
    episodesPerUpdate = block.integer("episodes-per-update", 1, 1024);
    episodesPerTraffic = block.integer("episodes-per-traffic", 1, 1024);
    residual =
        new ResidualForm(
            block.number("residual.speed", 0, 200),
            block.number("residual.rate", 0, 1),
            block.choice("residual.reference", ResidualForm.Reference.class));
    sharing = block.choice("sharing", Sharing.class);
    discount = block.number("discount", 0, 0.999);
    maxGradientNorm = block.number("max-gradient-norm", 1e-6, 1e6);

    Settings network = block.block("network");
    int step = Architecture.SIZE_STEP;
    actor =
        new ActorShape(
            block.choice("inputs", InputSet.class),
            block.flag("mamba"),
            multiple(network, "actor-width", step),
            multiple(network, "mamba-channels", step),
            multiple(network, "mamba-states", step));
    int heads = network.integer("attention-heads", 1, MAX_WIDTH / step);
    critic =
        new CriticShape(
            actor.inputs(),
            block.flag("graph-attention"),
            multiple(network, "critic-width", heads * step),
            heads);
    ppo = readPpo(block.block("ppo"));
    maddpg = readMaddpg(block.block("maddpg"));
  }

  /**
   * Reads a scenario's settings.
   *
   * @throws org.weft.model.input.BadInputException if one is wrong
   */
  public static LearnerSettings of(Scenario scenario) {
    return new LearnerSettings(scenario.settings().block("learner"));
  }

  /** How many episodes one update takes. */
  public int episodesPerUpdate() {
    return episodesPerUpdate;
  }

  /**
   * Episodes whose numbers have the same quotient by this should have the same road and arrivals.
   */
  public int episodesPerTraffic() {
    return episodesPerTraffic;
  }

  /** At least one. */
  public int threads() {
    return threads;
  }

  ActorShape actorShape(Algorithm algorithm) {
    boolean mamba = algorithm == Algorithm.STMAPPO && actor.mamba();
    return new ActorShape(
        inputs(algorithm), mamba, actor.width(), actor.channels(), actor.states());
  }

  CriticShape criticShape(Algorithm algorithm) {
    boolean graph = algorithm == Algorithm.STMAPPO && critic.graph();
    return new CriticShape(inputs(algorithm), graph, critic.width(), critic.heads());
  }

  private InputSet inputs(Algorithm algorithm) {
    return algorithm == Algorithm.MADDPG ? InputSet.PAPER : actor.inputs();
  }

  /** The chosen engine, for sequences of up to so many steps. */
  public Engine openEngine(Architecture architecture, int maxSteps) {
    return engine.open(architecture, maxSteps, threads);
  }

  private static PpoConstants readPpo(Settings block) {
    return new PpoConstants(
        block.integer("epochs", 1, 100),
        block.integer("slice-steps", 1, 1000),
        block.number("gae-lambda", 0, 1),
        block.choice("standardise-advantages", AdvantageScope.class),
        block.number("clip", 0.001, 1),
        block.number("value-clip", 0.001, 1000),
        new Schedule(block.number("entropy-weight", 0, 1), 0),
        block.number("action-weight", 0, 10),
        block.number("initial-log-deviation", -3.5, 0),
        learningRate(block, "actor-learning-rate"),
        learningRate(block, "critic-learning-rate"),
        new AnchoredConstants(
            block.integer("anchored.critic-epochs", 1, 1000),
            block.number("anchored.weight", 0, 1000),
            block.number("anchored.log-deviation", -3.5, 0),
            learningRate(block, "anchored.actor-learning-rate")));
  }

  private static MaddpgConstants readMaddpg(Settings block) {
    return new MaddpgConstants(
        block.integer("buffer-steps", 1, 1_000_000),
        block.integer("batch-steps", 1, 4096),
        block.number("replays", 0.01, 1000),
        block.number("target-rate", 1e-6, 1),
        new Schedule(
            block.number("initial-noise", 0.001, 2), block.number("final-noise", 0.001, 2)),
        block.number("saturation-weight", 0, 10),
        learningRate(block, "actor-learning-rate"),
        learningRate(block, "critic-learning-rate"));
  }

  private static Schedule learningRate(Settings block, String key) {
    double first = block.number(key, 0, 1);
    return new Schedule(first, Math.min(first, block.number("final-learning-rate", 0, 1)));
  }

  private static int multiple(Settings block, String key, int step) {
    int size = block.integer(key, step, MAX_WIDTH);
    if (size % step != 0) {
      throw block.error(key, "must be a multiple of " + step + ", not " + size + ".");
    }
    return size;
  }
}
