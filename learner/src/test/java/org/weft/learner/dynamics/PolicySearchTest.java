package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.PolicyNetwork;
import org.weft.agents.network.TeamPolicy;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Imitation;
import org.weft.learner.training.PolicyFile;
import org.weft.model.control.Limits;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class PolicySearchTest {
  private static final List<RecordedEpisode> EPISODES = QueueRoad.episodes(200);
  private static final Imitation.Student HYBRID =
      new Imitation.Student("c", Algorithm.STMAPPO, true);

  private final List<String> notes = new ArrayList<>();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  @Test
  void theAgentsFindTheBestControlOfAPointQueue() {
    byte[] file = fit(QueueRoad.SCENARIO, 1).run(EPISODES, List.of(HYBRID)).get(0);
    TeamPolicy team = PolicyFile.open("file", file, QueueRoad.SCENARIO, "c");

    Limits limits = Limits.of(QueueRoad.SCENARIO);
    List<PolicyNetwork> agents = team.agents().stream().map(PolicyNetwork::new).toList();
    double[] applied = limits.open();
    for (int step = 0; step < 4; step++) {
      double[] wanted = new double[applied.length];
      for (int a = 0; a < wanted.length; a++) {
        double action = agents.get(a).act(QueueRoad.inputs(20 * step, 0, applied, a), 0).value();
        double reference = Math.min(limits.max(a), applied[a] + limits.step(a));
        wanted[a] = reference + action * (a == QueueRoad.METER ? 0.6 : 40);
      }
      applied = limits.legalise(wanted, applied);
      // A new teacher starts near 0.68, which barely passes the arrivals.
      assertThat(applied[QueueRoad.METER]).isGreaterThan(0.9);
    }
    assertThat(applied[QueueRoad.OUTER_SIGN]).isEqualTo(40);
  }

  @Test
  void theModelsErrorIsNearTheRoadsOwnNoise() {
    TransitionTable table = new TransitionTable(EPISODES, 5);
    DynamicsFit fit = new DynamicsFit(table, 32, 1);
    assertThat(fit.score(table.heldOut).rootMeanSquare()).isGreaterThan(10);

    fit.fit(400, () -> {});

    assertThat(table.heldOut).hasSize(40 * 11);
    assertThat(fit.score(table.heldOut).rootMeanSquare()).isBetween(1.8, 2.6);
  }

  @Test
  void theTeachersGradientMatchesCentralDifferencesThroughAnEpisode() {
    DynamicsModel model =
        new DynamicsFit(new TransitionTable(EPISODES, 5), 32, 1).fit(200, () -> {});
    Teacher teacher = Teacher.untrained(TeacherSearch.scalingOf(EPISODES), new Random(1));
    ModelRollout rollout = new ModelRollout(teacher, false, 0.05);
    DoubleSupplier loss = () -> rollout.differentiate(EPISODES.get(0), model, new Random(2));
    assertThat(loss.getAsDouble()).isFinite();
    float[] gradient = rollout.gradient.clone();
    float[] start = teacher.weights().values().clone();
    double length =
        Math.sqrt(
            IntStream.range(0, start.length).mapToDouble(i -> gradient[i] * gradient[i]).sum());

    DoubleUnaryOperator along =
        distance -> {
          for (int i = 0; i < start.length; i++) {
            teacher.weights().values()[i] = (float) (start[i] + distance * gradient[i] / length);
          }
          return loss.getAsDouble();
        };

    assertThat(length).isGreaterThan(0.01);
    assertThat((along.applyAsDouble(1e-4) - along.applyAsDouble(-1e-4)) / 2e-4)
        .isCloseTo(length, withinPercentage(2));
  }

  @Test
  void aSeedGivesTheSameBitsOnAnyNumberOfThreads() {
    byte[] alone = briefFit(1, 1);
    assertThat(threads).hasSize(1);

    assertThat(alone).isEqualTo(briefFit(1, 3)).isNotEqualTo(briefFit(2, 3));
    assertThat(notes).anyMatch(note -> note.startsWith("On 110 held-out steps of micro"));
  }

  private byte[] briefFit(long seed, int threadCount) {
    Scenario brief =
        Scenarios.load(
            "weave",
            "learner.threads=" + threadCount,
            "learner.fit={model-width=16, model-updates=3, teacher-updates=2, teacher-episodes=9, imitation-updates=3}");
    return fit(brief, seed).run(EPISODES, List.of(HYBRID)).get(0);
  }

  private PolicySearch fit(Scenario settings, long seed) {
    return new PolicySearch(
        settings,
        seed,
        new PolicySearch.Listener() {
          @Override
          public void onStep(String stage, long steps) {
            threads.add(Thread.currentThread());
          }

          @Override
          public void note(String text) {
            notes.add(text);
          }
        });
  }
}
