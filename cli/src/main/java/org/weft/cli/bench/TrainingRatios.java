package org.weft.cli.bench;

import java.nio.file.Path;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.weft.api.Experiment;
import org.weft.api.Simulator;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Whole trainings of {@code stmappo} on {@code weave}. */
public final class TrainingRatios {
  private static final int MODEL_EPISODES = 1600;
  private static final int SUMO_EPISODES = 8;
  private static final int MEMORY_EPISODES = 200;

  private final Path folder;
  private int trainings;

  /** Works in a scratch folder. */
  public TrainingRatios(Path folder) {
    this.folder = folder;
  }

  /** The model against SUMO, and two SUMO workers against one. */
  public void throughput(Consumer<Ratio> results) {
    Scenario weave = Scenarios.load("weave", "learner.threads=1");
    // The first training lets the compiler catch up.
    secondsPerEpisode(weave, Simulator.LMETANET, 1, MODEL_EPISODES, done -> {});
    double model = secondsPerEpisode(weave, Simulator.LMETANET, 1, MODEL_EPISODES, done -> {});
    double one = secondsPerEpisode(weave, Simulator.SUMO, 1, SUMO_EPISODES, done -> {});
    results.accept(
        new Ratio("An episode and its update: SUMO against L-METANET", one, model, "s", ">= 100"));
    double two = secondsPerEpisode(weave, Simulator.SUMO, 2, SUMO_EPISODES, done -> {});
    results.accept(
        new Ratio("Two SUMO workers against one", 3600 / two, 3600 / one, "episodes/h", ">= 1.7"));
  }

  /** The most memory in the last quarter of 200 short SUMO episodes against that in the second. */
  public void memory(Consumer<Ratio> results) {
    double[] heapMb = new double[4];
    double[] childrenMb = new double[4];
    IntConsumer sample =
        done -> {
          int quarter = 4 * (done - 1) / MEMORY_EPISODES;
          childrenMb[quarter] = Math.max(childrenMb[quarter], ElapsedTime.childrenResidentMb());
          if (done % 10 == 0) {
            heapMb[quarter] = Math.max(heapMb[quarter], ElapsedTime.liveHeapMb());
          }
        };
    secondsPerEpisode(
        Scenarios.load("weave", "run.to=07:10"), Simulator.SUMO, 2, MEMORY_EPISODES, sample);
    String late = "Episodes 151-200 against 51-100: ";
    results.accept(new Ratio(late + "live heap", heapMb[3], heapMb[1], "MB", "about 1"));
    results.accept(
        new Ratio(late + "SUMO children", childrenMb[3], childrenMb[1], "MB", "about 1"));
  }

  /** The time runs from the first report of progress to the last, so it omits the node's start. */
  private double secondsPerEpisode(
      Scenario scenario, Simulator plant, int workers, int episodes, IntConsumer afterEpisode) {
    LongSummaryStatistics nanos = new LongSummaryStatistics();
    AtomicInteger done = new AtomicInteger();
    Experiment.on(scenario)
        .simulator(plant)
        .workers(workers)
        .episodes(episodes)
        .onProgress(
            (stage, shareDone, detail) -> {
              nanos.accept(System.nanoTime());
              while (done.get() < (int) (shareDone * episodes)) {
                afterEpisode.accept(done.incrementAndGet());
              }
            })
        .train("stmappo", folder.resolve("training-" + ++trainings));
    return (nanos.getMax() - nanos.getMin()) / 1e9 / episodes;
  }
}
