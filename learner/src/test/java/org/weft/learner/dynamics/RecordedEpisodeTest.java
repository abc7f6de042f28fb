package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.episode.DirectTransport;
import org.weft.environment.episode.Episode;
import org.weft.environment.episode.EpisodeTotals;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.trace.SeenTrace;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.trace.TraceFile;
import org.weft.model.control.Limits;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/** Real episodes of the microscopic plant, on a road with every kind of stretch. */
class RecordedEpisodeTest {
  private static final String ROAD =
      """
      demand = flows.csv
      limits.hold = 4m
      corridor.speed-limit = 100
      corridor.segments = [
        { id = early, length = 400, lanes = 3, gantry = true }
        { id = late, length = 400, lanes = 3, gantry = true }
        { id = weave, length = 300, lanes = 4, on-ramp { id = on, metered = true, storage = 20 }, off-ramp { id = off } }
        { id = between, length = 400, lanes = 3, off-ramp { id = exit } }
        { id = unserved, length = 300, lanes = 4, on-ramp { id = on2, storage = 50 } }
        { id = drop, length = 400, lanes = 3 }
        { id = end, length = 400, lanes = 2 }
      ]
      """;
  private static final String FLOWS =
      "time,main,on,off,exit,on2\n07:00,4000,1100,700,600,400\n07:10,4400,1100,700,600,400\n";
  private static final int METER = 6;

  /** An exploring episode, with the readings that its agents were given at each step. */
  private record Explored(Scenario road, Outcome.Explored outcome, List<float[][]> seen) {
    static Explored with(String settings) {
      Scenario road =
          Scenario.of(
              new ScenarioBundle(
                  "road",
                  ROAD + settings,
                  Map.of("flows.csv", FLOWS.getBytes(StandardCharsets.UTF_8))));
      Job.Control control = new Job.Control("feedback", new TeamPolicy(0, List.of()), Map.of());
      Job job =
          new Job(0, road.bundle(), PlantKind.MICRO, 1, control, List.of(), new Job.Exploring(1));
      List<float[][]> seen = new ArrayList<>();
      try (PlantFactory plants = new PlantFactory();
          Episode episode =
              new Episode(job, road, plants, DirectTransport.of(job, road), InputSet.WIDE)) {
        while (!episode.isOver()) {
          seen.add(
              IntStream.rangeClosed(0, METER)
                  .mapToObj(a -> Arrays.copyOf(episode.inputs(a), InputSet.WIDE.readings()))
                  .toArray(float[][]::new));
          episode.step();
        }
        return new Explored(road, (Outcome.Explored) episode.finish(), seen);
      }
    }

    SeenTrace stored() {
      TraceFile file =
          new TraceFile(new TraceFile.Totals(PlantKind.MICRO, 1, 0, 0), road, outcome.trace());
      return new StoredTraces("file.trace", file.toBytes()).read(trace -> trace).get(0);
    }
  }

  private static final Explored EXPLORED = Explored.with("");
  private static final RecordedEpisode EPISODE = new RecordedEpisode(EXPLORED.stored());

  @Test
  void aStoredTraceGivesExactlyTheReadingsThatItsAgentsHad() {
    for (Explored episode : List.of(EXPLORED, Explored.with("sensors = exact"))) {
      List<SeenTrace.Step> steps = episode.stored().steps();
      for (int step = 0; step < steps.size(); step++) {
        assertThat(steps.get(step).atAgents()).isDeepEqualTo(episode.seen().get(step));
        assertThat(steps.get(step).atBottlenecks()[0]).isEqualTo(episode.seen().get(step)[METER]);
      }
    }
    assertThat(EXPLORED.outcome().trace().steps()).allMatch(step -> step.exact().isEmpty());
  }

  @Test
  void stretchesCoverTheRoadWhetherOrNotADeviceServesThem() {
    List<Bottleneck> all = EPISODE.bottlenecks.stream().map(site -> site.place).toList();

    assertThat(all).map(Bottleneck::segment).containsExactly(2, 4, 5);
    assertThat(all.stream().flatMapToInt(Bottleneck::stretch)).containsExactly(0, 1, 2, 3, 4, 5, 6);
    assertThat(all.get(0).gantries()).containsExactly(List.of(0, 1, 2), List.of(3, 4, 5));
    assertThat(all.get(1).actuators()).isEmpty();
    assertThat(EPISODE.bottlenecks.get(1).exits).containsExactly(1);
  }

  @Test
  void theStatesAddUpToTheRunsOwnTotals() {
    List<BottleneckState> all =
        IntStream.rangeClosed(1, EPISODE.steps() - 1)
            .mapToObj(EPISODE::statesBefore)
            .flatMap(List::stream)
            .toList();
    Trace.Truth last = EPISODE.trace.get(EPISODE.steps() - 1).truth();
    EpisodeTotals totals = EXPLORED.outcome().summary();

    double vehicleSteps =
        all.stream().mapToDouble(state -> state.vehicles().value).sum() + last.vehicles() / 2;
    assertThat(vehicleSteps / 30).isCloseTo(totals.totalTimeSpentVehH(), withinPercentage(4));
    double conflicts =
        all.stream().mapToDouble(state -> state.lastStep().rootConflicts().squared().value).sum();
    for (float each : last.conflicts()) {
      conflicts += each;
    }
    assertThat(conflicts).isPositive().isCloseTo((double) totals.tally().conflicts(), within(1e-3));
  }

  @Test
  void theOutputsOfARecordedStepLeadToItsNextState() {
    for (int step = 0; step + 1 < EPISODE.steps(); step++) {
      Transition transition = Transition.recorded(EPISODE, step);
      for (int b = 0; b < EPISODE.bottlenecks.size(); b++) {
        List<Scalar> outputs = transition.outputs(b, EPISODE.statesBefore(step + 1).get(b));

        List<Scalar> again = transition.outputs(b, transition.state(b, outputs));

        // The readings that follow are bounded, and so may differ.
        assertThat(Standardised.valuesOf(again.subList(0, 8)))
            .containsExactly(Standardised.valuesOf(outputs.subList(0, 8)), within(1e-3f));
      }
    }
  }

  @Test
  void theTeachersGuardShowsWhatTheRoadsGuardWould() {
    Limits limits = EPISODE.limits;
    ModelledGuard guard = new ModelledGuard(EPISODE);
    Tape tape = new Tape();
    List<Scalar> wanted =
        DoubleStream.of(100, 100, 100, 96, 43, 100, 1)
            .mapToObj(wish -> new Scalar(wish, tape))
            .toList();

    List<Scalar> first = guard.apply(0, wanted, EPISODE.commandsBefore(0), EPISODE.statesBefore(0));
    List<Scalar> second = guard.apply(1, EPISODE.commandsBefore(0), first, EPISODE.statesBefore(0));

    // The middle lane falls by one step, and takes the outer lane with it. Then both are held.
    assertThat(Standardised.valuesOf(first)).containsExactly(100, 100, 100, 80, 80, 100, 1);
    assertThat(Standardised.valuesOf(second)).containsExactly(Standardised.valuesOf(first));
    assertThat(limits.holdS()).isEqualTo(240);
    tape.differentiate(first.get(3));
    assertThat(wanted.get(4).gradient).isGreaterThan(wanted.get(3).gradient).isPositive();
  }

  @Test
  void theTeachersGuardOpensAMeterForTheLongestWait() {
    assertThat(rateForAWishOf(0.3, "null")).isEqualTo(0.3);
    // 1,100 veh/h need a rate of 0.61 in the long run, and 0.6 is as far as the meter can move.
    assertThat(rateForAWishOf(0.3, "1m")).isBetween(0.35, 0.6);
  }

  private static double rateForAWishOf(double rate, String longestWait) {
    Scenario road =
        EXPLORED
            .road()
            .with(
                "road",
                ConfigFactory.parseString(
                    "guard { open-full-ramps = false, longest-wait = " + longestWait + " }"));
    RecordedEpisode episode =
        new RecordedEpisode(SeenTrace.of(road, PlantKind.MICRO, EXPLORED.outcome().trace()));
    int step = 5;
    List<Scalar> applied = new ArrayList<>(episode.commandsBefore(step));
    applied.set(METER, Scalar.of(rate));
    return new ModelledGuard(episode)
        .apply(step, applied, applied, episode.statesBefore(step))
        .get(METER)
        .value;
  }
}
