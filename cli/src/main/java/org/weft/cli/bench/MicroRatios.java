package org.weft.cli.bench;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.episode.PlantKind;
import org.weft.model.control.Tally;
import org.weft.model.scenario.Scenario;

/** The microscopic plant's speed, which sets how much a training can learn in a day. */
public final class MicroRatios {
  private static final double WANTED_UPDATES_PER_S = 4.8e6;

  /** The plant moves every vehicle twice a second. */
  private static final double UPDATES_PER_VEHICLE_HOUR = 7200;

  private static final int REPEATS = 5;

  private final Scenario road = BenchmarkScenarios.peak("run.from=07:00", "run.to=07:30");

  private MicroRatios() {}

  /**
   * Whole episodes of half an hour of a peak: against the target, against SUMO, and with the MPC.
   */
  public static void measure(Consumer<Ratio> results) {
    MicroRatios ratios = new MicroRatios();
    EpisodeTotals totals = ratios.run(PlantKind.MICRO, "none");
    double waitingVehH =
        totals.tally().waits().stream().mapToDouble(Tally.EntryWait::waitingToEnterVehH).sum();
    double updates = (totals.totalTimeSpentVehH() - waitingVehH) * UPDATES_PER_VEHICLE_HOUR;
    double microS = ratios.fastestS("none");
    results.accept(
        new Ratio(
            "Vehicle updates on micro against 4.8 million a second",
            updates / microS / 1e6,
            WANTED_UPDATES_PER_S / 1e6,
            "million a CPU s",
            ">= 1"));
    double sumoS = ElapsedTime.of(() -> ratios.run(PlantKind.SUMO, "none")).cpuS();
    results.accept(new Ratio("An episode on SUMO against micro", sumoS, microS, "CPU s", ">= 15"));
    results.accept(
        new Ratio(
            "An episode on micro with mpc-ll against none",
            ratios.fastestS("mpc-ll"),
            microS,
            "CPU s",
            "<= 2"));
  }

  /** The first episodes also pay for compiling the code. */
  private double fastestS(String controller) {
    return DoubleStream.generate(
            () -> ElapsedTime.of(() -> run(PlantKind.MICRO, controller)).cpuS())
        .limit(REPEATS)
        .min()
        .orElseThrow();
  }

  private EpisodeTotals run(PlantKind plant, String controller) {
    Job.Control control = new Job.Control(controller, new TeamPolicy(0, List.of()), Map.of());
    Job job = new Job(0, road.bundle(), plant, 1, control, List.of(), new Job.Evaluating(0));
    try (PlantFactory plants = new PlantFactory();
        Episode episode = new Episode(job, road, plants)) {
      while (!episode.isOver()) {
        episode.step();
      }
      return episode.finish().summary();
    }
  }
}
