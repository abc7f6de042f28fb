package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.plant.Plant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** The microscopic plant on a user's own road, with SUMO's run of the same files as the answer. */
final class ImportedMicroTest {
  private static final Sumo SUMO = new Sumo();
  private static final String THROUGH = "<route id='through' edges='U A B W D'/>";
  private static final String FREELY = "departLane='free' departSpeed='avg'";

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void drivesTheUsersMixOfTypesAndTheTypeThatACalibratorGivesThem() throws IOException {
    String types =
        """
        <vTypeDistribution id='mix'>
          <vType id='car' probability='3' speedFactor='normc(0.8,0.1,0.7,0.9)'/>
          <vType id='lorry' probability='1' vClass='trailer' maxSpeed='15'/>
        </vTypeDistribution>
        <vType id='crawler' maxSpeed='8'/>
        <calibrator id='c' edge='D' pos='0' vTypes='car'><flow begin='0' end='600' type='crawler'/></calibrator>
        """;
    Scenario scenario =
        load(
            new TestMotorway().weave(),
            THROUGH + flow("through", 1500, "type='mix' " + FREELY),
            types);

    Run micro = run(new MicroPlant(scenario, 1, false), scenario);
    Run sumo = run(SUMO.open(scenario, 1), scenario);

    int last = scenario.corridor().segments().size() - 1;
    assertThat(sumo.speedKmh(last)).isLessThan(40);
    assertThat(micro.speedKmh(0)).isCloseTo(sumo.speedKmh(0), withinPercentage(10));
    assertThat(micro.speedKmh(last)).isCloseTo(sumo.speedKmh(last), withinPercentage(10));
  }

  @Test
  void aSignalAtTheEndOfAnOffRampBacksItUpOntoTheMainline() throws IOException {
    TestMotorway road =
        new TestMotorway()
            .edge("A", 500, 2)
            .edge("B", 300, 2)
            .offRampToSignal("X", "Y")
            .edge("D", 300, 2);
    String signal =
        "<tlLogic id='X' programID='mine' type='static' offset='0'>"
            + "<phase duration='30' state='G'/><phase duration='3' state='y'/><phase duration='87' state='r'/></tlLogic>";
    Scenario scenario =
        load(
            road,
            "<route id='leaving' edges='U A B X Y'/>" + flow("leaving", 1100, FREELY),
            signal);

    Run micro = run(new MicroPlant(scenario, 1, false), scenario);
    Run sumo = run(SUMO.open(scenario, 1), scenario);

    int exit = scenario.corridor().exitSegment(0);
    assertThat(List.of(micro.speedKmh(exit), sumo.speedKmh(exit))).allMatch(kmh -> kmh < 30);
    assertThat(micro.tally.arrived()).isCloseTo(sumo.tally.arrived(), withinPercentage(20));
  }

  @Test
  void vehiclesThatStartFromRestInTheFirstLaneQueueToEnter() throws IOException {
    Scenario scenario = load(new TestMotorway().weave(), THROUGH + flow("through", 4000, ""), "");

    Run micro = run(new MicroPlant(scenario, 1, false), scenario);
    Run sumo = run(SUMO.open(scenario, 1), scenario);

    assertThat(sumo.tally.waiting()).isGreaterThan(200);
    assertThat(micro.tally.waiting()).isCloseTo(sumo.tally.waiting(), withinPercentage(20));
  }

  @Test
  void countsTheVehiclesThatNeverUseTheCorridor() throws IOException {
    String routes =
        THROUGH
            + "<route id='aside' edges='X'/>"
            + flow("through", 1, FREELY)
            + flow("aside", 720, FREELY);
    Scenario scenario = load(new TestMotorway().weave(), routes, "");

    Run micro = run(new MicroPlant(scenario, 1, false), scenario);

    // 120 vehicles drive about 200 m at 20 m/s.
    assertThat(micro.tally.demanded()).isCloseTo(120, within(2.0));
    assertThat(micro.samples.stream().mapToDouble(Measurement::timeSpentVehH).sum())
        .isCloseTo(120 * 10 / 3600.0, withinPercentage(20));
  }

  private record Run(Corridor corridor, List<Measurement> samples, Tally tally) {
    /** The space-mean speed of a segment in the run's second half. */
    double speedKmh(int segment) {
      double flow = 0;
      double density = 0;
      for (Measurement sample : samples.subList(samples.size() / 2, samples.size())) {
        for (int lane = 0; lane < corridor.segment(segment).lanes(); lane++) {
          flow += sample.flow()[corridor.cell(segment, lane)];
          density += sample.density()[corridor.cell(segment, lane)];
        }
      }
      return flow / density;
    }
  }

  private static Run run(Plant opened, Scenario scenario) {
    try (Plant plant = opened) {
      double[] open = Limits.of(scenario).open();
      int samples = scenario.timing().endS() / scenario.timing().sampleS();
      return new Run(
          scenario.corridor(),
          Stream.generate(() -> plant.advance(open)).limit(samples).toList(),
          plant.tally());
    }
  }

  private static String flow(String route, int vehH, String attributes) {
    return "<flow id='%1$s' route='%1$s' begin='0' end='600' vehsPerHour='%2$s' %3$s/>"
        .formatted(route, vehH, attributes);
  }

  private Scenario load(TestMotorway road, String routes, String additional) throws IOException {
    Path sumocfg =
        TestMotorway.configure(
            folder, road.build(folder), routes, additional, "<end v='600'/><step-length v='0.5'/>");
    return TestMotorway.load(
        TestMotorway.propose(sumocfg, ImportOptions.DEFAULT), folder.resolve("scenario"));
  }
}
