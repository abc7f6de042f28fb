package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.agents.Observation;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.TeamPolicy;
import org.weft.learner.fit.FitState;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Demonstration;
import org.weft.learner.training.Learner;
import org.weft.learner.training.PolicyFile;
import org.weft.learner.training.TrainingStage;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.guard.CommandRange;

class TraceLearnerTest {
  private static final QueueRoad ROAD = new QueueRoad();
  private static final Duration WHOLE = Duration.ofDays(1);
  private static final List<StoredTraces> FILES =
      IntStream.range(0, 60)
          .mapToObj(seed -> new StoredTraces(seed + ".trace", ROAD.file(seed).toBytes()))
          .toList();
  private static final byte[] UNTRAINED =
      Learner.start(ROAD.scenario, "c", Algorithm.STMAPPO, 1, 1, Optional.empty()).policyFile();
  private static final TraceLearner LEARNER = learner(1, FILES);
  private static final List<FitState> MODELS = fit(ROAD, TrainingStage.DYNAMICS, List.of(), 2);
  private static final List<FitState> TEACHER = fit(ROAD, TrainingStage.TEACHER, MODELS, 1);

  @Test
  void theModelsErrorFallsToNearTheRoadsOwnNoise() {
    assertThat(MODELS.get(0).curve().get(0).error()).isGreaterThan(8);
    assertThat(MODELS).allSatisfy(model -> assertThat(model.error()).isBetween(1.6, 3.2));
  }

  @Test
  void theAgentsFindTheBestControlOfAPointQueue() {
    List<FitState> actors = fit(ROAD, TrainingStage.DISTIL, TEACHER, 3);
    TeamPolicy team =
        PolicyFile.open(
            "file", PolicyFile.read("file", UNTRAINED).withActors(actors), ROAD.scenario, "c");

    Limits limits = ROAD.limits;
    ObservationBuilder readings = new ObservationBuilder(ROAD.scenario.corridor(), InputSet.WIDE);
    List<PolicyNetwork> agents = team.agents().stream().map(PolicyNetwork::new).toList();
    double[] applied = limits.open();
    for (int step = 0; step < 4; step++) {
      Measurement seen = ROAD.sample(0, 20 * step, 0);
      double[] wanted = new double[applied.length];
      for (int a = 0; a < wanted.length; a++) {
        Observation observation =
            new Observation(
                step,
                InputSet.WIDE,
                readings.of(a, seen, seen, applied),
                applied[a],
                limits.step(a),
                step,
                Double.NaN,
                true);
        float[] inputs =
            observation.inputs(new CommandRange(limits.min(a), limits.max(a)), limits.max(a));
        double residual = agents.get(a).act(inputs, 0).value() * (a == QueueRoad.METER ? 0.6 : 40);
        wanted[a] = observation.nearestReachable(limits.max(a)) + residual;
      }
      applied = limits.legalise(wanted, applied);
      // A new teacher starts near 0.68, which barely passes the arrivals.
      assertThat(applied[QueueRoad.METER]).isGreaterThan(0.8);
    }
    assertThat(applied[QueueRoad.OUTER_SIGN]).isEqualTo(40);
    assertThat(TEACHER.get(0).error()).isLessThan(-40);
  }

  @Test
  void aHighChargeForHardBrakesKeepsTheTeachersSignsBlank() {
    QueueRoad dear = new QueueRoad("learner.fit={hard-brake-cost=20000, teacher-updates=60}");

    FitState teacher = fit(dear, TrainingStage.TEACHER, MODELS, 1).get(0);

    assertThat(teacher.curve().get(0).error()).isGreaterThan(20);
    assertThat(teacher.error()).isLessThan(5);
    Demonstration outer =
        Teacher.of(teacher).demonstrate(ROAD.episodes(1).get(0)).get(QueueRoad.OUTER_SIGN);
    assertThat(outer.wanted()[0]).isGreaterThan(75);
  }

  @Test
  void aChargeForEachChangeMakesTheTeachersSignsCalmer() {
    QueueRoad dear = new QueueRoad("learner.fit={sign-change-cost=20000, teacher-updates=60}");
    FitPlan plan =
        new FitPlan(TrainingStage.TEACHER, dear.scenario.bundle(), 1, MODELS, UNTRAINED, true);

    LEARNER.begin(plan, Map.of(0, TEACHER.get(0).again()));
    FitState calmed = LEARNER.advance(WHOLE).get(0);

    // It starts from the teacher that saves most time, so only fewer changes can lower its cost.
    assertThat(calmed.error()).isLessThan(calmed.curve().get(0).error() - 5);
  }

  /** A sign's command is rounded and so has no true slope. The meter's has. */
  @Test
  void theTeachersGradientMatchesCentralDifferencesThroughAnEpisode() {
    QueueRoad road =
        new QueueRoad("limits.min-speed=80", "guard={open-full-ramps=false, longest-wait=null}");
    List<RecordedEpisode> episodes = road.episodes(10);
    TransitionTable table = new TransitionTable(episodes, trace -> false, MODELS.get(0).scalings());
    DynamicsModel model =
        new DynamicsFit(table, 32, MODELS.get(0), new Random(1)).model(new Random(1));
    Teacher teacher = Teacher.untrained(TeacherSearch.scalingOf(episodes), new Random(1));
    ModelRollout rollout =
        new ModelRollout(teacher, episodes.get(0).source, new Charges(0.05, 20, 60, 60));
    int meterBias = teacher.architecture().layout().parameter("head.bias").offset();

    rollout.differentiate(episodes.get(0), model, 2);
    double slope = rollout.gradient[meterBias];
    DoubleUnaryOperator lossAt =
        bias -> {
          teacher.weights().values()[meterBias] = (float) bias;
          return rollout.loss(episodes.get(0), model, 2, true).value;
        };

    assertThat(Math.abs(slope)).isGreaterThan(0.01);
    assertThat((lossAt.applyAsDouble(1e-3) - lossAt.applyAsDouble(-1e-3)) / 2e-3)
        .isCloseTo(slope, withinPercentage(3));
  }

  @Test
  void aFitThatMovesToAnotherLearnerAfterEveryUpdateEndsWithTheSameBits() {
    QueueRoad brief =
        new QueueRoad(
            "learner.fit={model-updates=3, teacher-updates=3, teacher-episodes=9, imitation-updates=25}");
    List<StoredTraces> few = FILES.subList(0, 4);
    TraceLearner steady = learner(1, few);
    TraceLearner other = learner(3, few);
    List<FitState> earlier = List.of();
    for (TrainingStage stage :
        List.of(TrainingStage.DYNAMICS, TrainingStage.TEACHER, TrainingStage.DISTIL)) {
      FitPlan plan = new FitPlan(stage, brief.scenario.bundle(), 1, earlier, UNTRAINED, true);
      steady.begin(plan, Map.of(0, FitState.NEW, 1, FitState.NEW));
      FitState whole = steady.advance(WHOLE).get(1);

      FitState moved = FitState.NEW;
      int moves = 0;
      for (; !moved.isFinished(); moves++) {
        other.begin(plan, Map.of(1, moved));
        moved = FitState.read("file", other.advance(Duration.ZERO).get(1).toBytes());
      }

      assertThat(moves).isEqualTo(3);
      assertThat(moved.toBytes()).isEqualTo(whole.toBytes());
      earlier = List.of(whole);
    }
  }

  private static TraceLearner learner(int threads, List<StoredTraces> files) {
    TraceLearner learner = new TraceLearner(threads);
    learner.add(files);
    return learner;
  }

  private static List<FitState> fit(
      QueueRoad road, TrainingStage stage, List<FitState> earlier, int parts) {
    LEARNER.begin(
        new FitPlan(stage, road.scenario.bundle(), 1, earlier, UNTRAINED, true),
        IntStream.range(0, parts)
            .boxed()
            .collect(Collectors.toMap(part -> part, part -> FitState.NEW)));
    return List.copyOf(new TreeMap<>(LEARNER.advance(WHOLE)).values());
  }
}
