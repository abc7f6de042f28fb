package org.weft.api.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;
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

  /** Both get the same first plans and the same seeds, and their finds are judged on fresh ones. */
  @Test
  @Tag("slow")
  void theGeneticSearchFindsCostlierPlansThanARandomOneOfTheSameBudget() {
    Scenario road = Scenarios.load("expressway", "run.from=07:00", "run.to=07:40");
    FaultSpace space = new FaultSpace(road, ControllerSpec.named("", "feedback"), ALL);
    int budget = 200;
    int searches = 10;
    double[] genetic = new double[searches];
    double[] random = new double[searches];
    try (WorkerContext worker = new WorkerContext()) {
      for (int s = 0; s < searches; s++) {
        long seed = 1000 + 100L * s;
        Function<List<List<PlannedFault>>, double[]> costs =
            plans -> plans.stream().mapToDouble(plan -> time(worker, road, plan, seed)).toArray();
        ToDoubleFunction<Integer> confirmed =
            firstPlans -> {
              WorstPlan worst =
                  WorstPlan.among(
                      new FaultEvolution(space, 2, budget, costs).run(seed, firstPlans),
                      plans -> times(worker, road, plans, seed + 10));
              double[][] fresh = times(worker, road, List.of(worst.faults(), List.of()), seed + 20);

              return 100 * (StatUtils.mean(fresh[0]) / StatUtils.mean(fresh[1]) - 1);
            };
        genetic[s] = confirmed.applyAsDouble(FaultEvolution.FIRST_PLANS);
        random[s] = confirmed.applyAsDouble(budget);
      }
    }

    Estimate lead = Estimate.of(MathArrays.ebeSubtract(genetic, random));
    System.out.printf(
        "Time added, in percent: genetic %s, random %s, lead %s%n",
        Arrays.toString(genetic), Arrays.toString(random), lead);
    assertThat(lead.low()).isPositive();
  }

  private static double[][] times(
      WorkerContext worker, Scenario road, List<List<PlannedFault>> plans, long firstSeed) {
    return plans.stream()
        .map(
            plan ->
                LongStream.range(firstSeed, firstSeed + 5)
                    .mapToDouble(seed -> time(worker, road, plan, seed))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double time(
      WorkerContext worker, Scenario road, List<PlannedFault> plan, long seed) {
    RunSpec run =
        new RunSpec(
            road,
            ControllerSpec.named("", "feedback"),
            Optional.empty(),
            PlantKind.LMETANET,
            seed,
            schedule(plan, road, seed),
            Path.of(""));
    return worker.run(run.toJob(Map.of(), 0)).summary().totalTimeSpentVehH();
  }

  private static List<Fault> schedule(List<PlannedFault> plan, Scenario road, long seed) {
    return FaultPlan.of(HoconFile.parse("plan", PlannedFault.textOf(plan)), road).schedule(seed);
  }
}
