package org.weft.roads.calibration;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weft.model.control.Measurement;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.SampleMeans;
import org.weft.model.traffic.TrafficModel;

/** Recordings of a model whose parameters are known, so that a fit has a right answer. */
final class KnownRoad {
  private static final String SETTINGS =
      """
      demand = "d.csv"
      corridor.segments = [
        { id = a, length = 600, lanes = 2, gantry = true }
        { id = b, length = 400, lanes = 2 }
        { id = "w, 1", length = 300, lanes = 3, on-ramp { id = on, metered = true }, off-ramp { id = off } }
        { id = c, length = 500, lanes = 2 }
      ]
      """;
  private static final String DEMAND =
      """
      time,main,on,off
      7:00,1800,500,500
      7:10,2700,800,800
      7:20,3000,1100,900
      7:30,3000,1100,900
      7:40,1500,400,400
      7:50,1200,400,400
      """;

  /** The paper's form, with values away from where a search starts. */
  static final String TRUTH =
      """
      traffic-model.lmetanet {
        relaxation-time = 18, anticipation = 20, elasticity = 25, free-speed = 1.05
        critical-density = 33, shape = 2, friction-in = 1.5, friction-out = 0.3
        aggressiveness-cav = 0.2, aggressiveness-hdv = 0.2
      }
      """;

  /** A weave that breaks down in the peak. */
  static final String BOTTLENECK =
      TRUTH
          + """
          traffic-model.lmetanet {
            wave-speed = 25, min-speed = 8, cells.weave { critical-density = 24, merge-friction = 4 }
          }
          """;

  private KnownRoad() {}

  static Scenario scenario(String settings) {
    return Scenario.of(
        new ScenarioBundle(
            "known",
            SETTINGS + settings,
            Map.of("d.csv", DEMAND.getBytes(StandardCharsets.UTF_8))));
  }

  static List<Recording> recordings(Scenario scenario, long firstSeed, int count) {
    return CalibrationRun.series(scenario, firstSeed, count).stream()
        .map(run -> run.record(scenario, plant(scenario, run.seed())))
        .toList();
  }

  /** The scalar model, with arrivals that differ from seed to seed. */
  private static Function<double[], Measurement> plant(Scenario scenario, long seed) {
    Corridor corridor = scenario.corridor();
    Grid grid = Grid.of(scenario, ModelKind.LMETANET);
    TrafficModel model = new TrafficModel(grid, Parameters.of(scenario, grid));
    SplittableRandom random = new SplittableRandom(seed);
    AtomicInteger timeS = new AtomicInteger(scenario.timing().startS());
    return commands -> {
      Boundary usual = Boundary.of(corridor, scenario.historicalDemand(), timeS.getAndAdd(30));
      double[] arrivals =
          Arrays.stream(usual.arrivals()).map(q -> q * random.nextDouble(0.8, 1.2)).toArray();
      model.setCommands(commands);
      SampleMeans means = model.advance(new Boundary(arrivals, usual.exitShares()));
      return new Measurement(
          timeS.get(),
          30,
          IntStream.range(0, corridor.cellCount()).mapToDouble(means::density).toArray(),
          IntStream.range(0, corridor.cellCount()).mapToDouble(means::speed).toArray(),
          IntStream.range(0, corridor.cellCount()).mapToDouble(means::flow).toArray(),
          model.state().queue(),
          arrivals,
          new double[2],
          new double[1],
          List.of(),
          0);
    };
  }
}
