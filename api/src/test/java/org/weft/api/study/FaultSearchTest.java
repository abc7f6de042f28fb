package org.weft.api.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.WorkerContext;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.HoconFile;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.statistics.Estimate;

class FaultSearchTest {
  private static final PlannedFault COSTLY = new PlannedFault(Fault.Kind.STUCK, "a", 0, 60);
  private static final PlannedFault PARTNER = new PlannedFault(Fault.Kind.DEAD, "b", 0, 60);
  private static final PlannedFault IDLE = new PlannedFault(Fault.Kind.DUPLICATE, "c", 0, 60);
  private static final PlannedFault LUCKY = new PlannedFault(Fault.Kind.NOISY, "d", 0, 60);
  private static final Set<Fault.Kind> ALL = EnumSet.allOf(Fault.Kind.class);

  @Test
  void theChoiceIgnoresLuckAndKeepsOnlyTheFaultsThatAddSomething() {
    Map<List<PlannedFault>, Double> tried =
        Map.of(List.of(LUCKY), 90.0, List.of(COSTLY, PARTNER, IDLE, LUCKY), 50.0);

    WorstPlan worst = WorstPlan.among(tried, FaultSearchTest::knownCosts);

    assertThat(worst.faults()).containsExactly(COSTLY, PARTNER);
    assertThat(worst.added()).extracting(Estimate::mean).containsExactly(30.0, 20.0);
    assertThat(WorstPlan.among(Map.of(List.of(IDLE), 9.0), FaultSearchTest::knownCosts).faults())
        .isEmpty();
  }

  /** The partner costs something only beside the costly fault, and the lucky one only scatters. */
  private static double[][] knownCosts(List<List<PlannedFault>> plans) {
    return plans.stream()
        .map(
            plan -> {
              double mean = plan.contains(COSTLY) ? (plan.contains(PARTNER) ? 130 : 110) : 100;
              double luck = plan.contains(LUCKY) ? 5 : 0;
              return new double[] {mean + 2 * luck, mean - luck, mean};
            })
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"feedback", "mappo", "mpc-stmappo"})
  void everyPlanOfASearchIsOneThatAFaultFileCanHold(String controller) {
    Scenario road = Scenarios.load("expressway", "run.from=07:00", "run.to=07:31:30");
    FaultSpace space = new FaultSpace(road, ControllerSpec.named("", controller), ALL);
    Function<List<List<PlannedFault>>, double[]> lengths =
        plans ->
            plans.stream()
                .map(plan -> schedule(plan, road, 1))
                .mapToDouble(faults -> faults.stream().mapToInt(f -> f.toS() - f.fromS()).sum())
                .toArray();

    Map<List<PlannedFault>, Double> tried = new FaultEvolution(space, 3, 120, lengths).run(1, 40);

    assertThat(tried).hasSize(120);
    assertThat(new FaultEvolution(space, 3, 120, lengths).run(1, 40))
        .containsExactlyEntriesOf(tried);
    for (PlannedFault fault : tried.keySet().stream().flatMap(List::stream).toList()) {
      assertThat(schedule(List.of(fault), road, 1))
          .isNotEmpty()
          .allMatch(read -> read.fromS() == fault.fromS() && read.toS() == fault.toS());
    }
  }

  @Test
  void aSearchEndsWhenThereAreFewerPlansThanItMayTry() {
    Scenario road = Scenarios.load("weave", "run.to=07:04");
    FaultSpace space =
        new FaultSpace(road, ControllerSpec.named("", "alinea"), Set.of(Fault.Kind.STUCK));

    // Two devices, each in the first step, the second, or both.
    assertThat(new FaultEvolution(space, 1, 200, plans -> new double[plans.size()]).run(1, 40))
        .hasSize(6);
  }

  /** Both searches have the default budget, the same first plans and the same seeds. */
  @Test
  @Tag("slow")
  void onItsOwnSeedsTheGeneticSearchFindsCostlierPlansThanARandomOne() {
    int searches = 10;
    double[] leadInSearch = new double[searches];
    double[] leadOnFreshSeeds = new double[searches];
    try (WorkerContext worker = new WorkerContext()) {
      for (int s = 0; s < searches; s++) {
        Searches pair = new Searches(worker, 2000 + 100L * s);
        Find genetic = pair.find(FaultEvolution.FIRST_PLANS);
        Find random = pair.find(Searches.BUDGET);
        System.out.println("Genetic " + genetic + ", random " + random);
        leadInSearch[s] = genetic.inSearch() - random.inSearch();
        leadOnFreshSeeds[s] = genetic.onFreshSeeds() - random.onFreshSeeds();
      }
    }

    System.out.println("Lead in the search " + Estimate.of(leadInSearch));
    System.out.println("Lead on fresh seeds " + Estimate.of(leadOnFreshSeeds));
    assertThat(Estimate.of(leadInSearch).low()).isPositive();
  }

  /** The time that a search's find adds, in percent. */
  private record Find(double inSearch, double onFreshSeeds) {}

  /** Searches that share their seeds, and so can share their runs. */
  private static final class Searches {
    static final int BUDGET = 200;

    private final Scenario road = Scenarios.load("expressway", "run.from=07:00", "run.to=07:40");
    private final ControllerSpec feedback = ControllerSpec.named("", "feedback");
    private final Map<List<Object>, Double> times = new HashMap<>();
    private final WorkerContext worker;
    private final long seed;

    Searches(WorkerContext worker, long seed) {
      this.worker = worker;
      this.seed = seed;
    }

    Find find(int firstPlans) {
      Map<List<PlannedFault>, Double> tried =
          new FaultEvolution(
                  new FaultSpace(road, feedback, ALL),
                  2,
                  BUDGET,
                  plans -> plans.stream().mapToDouble(plan -> added(plan, seed, 2)).toArray())
              .run(seed, firstPlans);
      WorstPlan worst =
          WorstPlan.among(
              tried,
              plans ->
                  plans.stream().map(plan -> times(plan, seed + 10, 10)).toArray(double[][]::new));
      return new Find(Collections.max(tried.values()), added(worst.faults(), seed + 20, 20));
    }

    private double added(List<PlannedFault> plan, long firstSeed, int seeds) {
      double healthy = StatUtils.mean(times(List.of(), firstSeed, seeds));
      return 100 * (StatUtils.mean(times(plan, firstSeed, seeds)) / healthy - 1);
    }

    private double[] times(List<PlannedFault> plan, long firstSeed, int seeds) {
      return LongStream.range(firstSeed, firstSeed + seeds)
          .mapToDouble(own -> times.computeIfAbsent(List.of(plan, own), key -> time(plan, own)))
          .toArray();
    }

    private double time(List<PlannedFault> plan, long own) {
      List<Fault> faults = schedule(plan, road, own);
      RunSpec run =
          new RunSpec(
              road, feedback, Optional.empty(), PlantKind.LMETANET, own, faults, Path.of(""));
      return worker.run(run.toJob(Map.of(), 0)).summary().totalTimeSpentVehH();
    }
  }

  private static List<Fault> schedule(List<PlannedFault> plan, Scenario road, long seed) {
    return FaultPlan.of(HoconFile.parse("plan", PlannedFault.textOf(plan)), road).schedule(seed);
  }
}
