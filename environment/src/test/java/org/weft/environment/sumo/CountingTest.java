package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.EntryWait;
import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.scenario.Scenario;

/** Events and waits on the whole road, against what SUMO's own outputs show. */
final class CountingTest extends UserRoadFixture {

  @TempDir private Path scratch;

  @Test
  void aGeneratedRoadsEventsAreThoseOfSumosTrajectoriesInEveryPlace() throws IOException {
    Scenario scenario =
        TestScenarios.weave(
            scratch, 3000, 1200, "sumo.fcd=true", "run.to=07:05", "fleet.hdv.length=7");
    SumoPlant plant = run(scenario, 60, 80, 0.5);
    FcdFile fcd = new FcdFile(plant.files());
    Map<String, String> places =
        Map.of(
            "main1",
            "a",
            "main2",
            "b & \"c\"",
            "main3",
            "weave",
            "main4",
            "d",
            "on3",
            "on <1>",
            "merge3",
            "on <1>",
            "off3",
            "off");

    assertThat(fcd.timesS()).hasSize(300);
    assertCounts(plant.tally(), fcd, row -> places.get(row.edge()));
    assertThat(plant.tally().places())
        .extracting(PlaceEvents::id)
        .containsExactly("a", "b & \"c\"", "weave", "d", "on <1>", "off");
    assertThat(plant.tally().places().get(4).hardBrakes()).isPositive();
  }

  @Test
  void anImportedRoadsEventsIncludeJunctionsAndLeadersBeyondThem() throws IOException {
    String traffic =
        """
        <vType id="long" length="12"/>
        <vehicle id="s" route="exit" depart="0"><stop lane="X_0" endPos="6" duration="30"/></vehicle>
        <flow id="m" route="main" end="300" period="2" departLane="free" departSpeed="avg"/>
        <flow id="x" route="exit" type="long" end="300" period="4" departLane="free" departSpeed="avg"/>
        <flow id="r" route="ramp" end="300" period="3"/>""";
    SumoPlant plant = run(road.with(traffic, "", "sumo.fcd=true", "sumo.step=1s"), 60, 80, 0.6);
    FcdFile fcd = new FcdFile(plant.files());
    Map<String, String> places =
        Map.of(
            "U", "u", "A", "a", "B", "b", "W", "w", "D", "d", "R1", "on", "R2", "on", "X", "off");

    assertCounts(plant.tally(), fcd, row -> places.getOrDefault(row.edge(), "junctions"));
    assertThat(fcd.conflicts(3, true)).isNotEqualTo(fcd.conflicts(3, false));
    assertThat(fcd.hardBrakes(3.4)).anyMatch(row -> row.lane().startsWith(":"));
  }

  @Test
  void keepingTrajectoriesChangesNothing() throws IOException {
    SumoPlant plain = run(TestScenarios.weave(scratch, 2500, 900, "run.to=07:03"), 60, 80, 0.5);
    SumoPlant kept =
        run(TestScenarios.weave(scratch, 2500, 900, "run.to=07:03", "sumo.fcd=true"), 60, 80, 0.5);

    assertThat(kept.tally()).isEqualTo(plain.tally());
    assertThat(kept.delayVehH()).isEqualTo(plain.delayVehH());
    assertThat(plain.files()).doesNotContainKey("fcd.xml.gz");
  }

  /** Vehicles are due every second until 100 s, and the meter lets about half of them pass. */
  @Test
  void waitsAreThoseOfSumosTripsAndIncludeVehiclesThatStillWait() throws IOException {
    String traffic = "<flow id='r' route='ramp' end='100' period='1'/>";
    SumoPlant plant = run(road.with(traffic, "", "sumo.fcd=true"), 100, 100, 0.3);
    Map<String, List<FcdFile.Row>> rows = new FcdFile(plant.files()).byVehicle();
    Map<String, XmlElement> trips =
        Replays.trips(Replays.outputs(plant, scratch)).stream()
            .collect(Collectors.toMap(trip -> trip.text("id"), trip -> trip));

    double longestS = 0;
    double outsideS = 0;
    for (int dueS = 0; dueS < 100; dueS++) {
      XmlElement trip = trips.get("r." + dueS);
      double delayS = trip == null ? 300 - dueS : Math.floor(trip.number("departDelay"));
      long slowS =
          rows.getOrDefault("r." + dueS, List.of()).stream()
              .filter(row -> row.edge().startsWith("R") && row.speedMs() < 16.67 / 2)
              .count();
      longestS = Math.max(longestS, delayS + (double) slowS);
      outsideS += delayS;
    }

    EntryWait ramp = plant.tally().waits().get(1);
    assertThat(plant.tally().waiting()).isPositive();
    assertThat(ramp.longestWaitS()).isEqualTo(longestS);
    assertThat(3600 * ramp.waitingToEnterVehH()).isCloseTo(outsideS, within(1e-6));
    assertThat(plant.tally().waits()).hasSize(2).startsWith(new EntryWait("main", 0, 0));
  }

  @Test
  void aVehicleThatSumoDiscardsNoLongerWaits() throws IOException {
    String traffic = "<flow id='r' route='ramp' end='300' period='1'/>";
    String vaporizer = "<vaporizer id='R1' begin='200' end='280'/>";
    SumoPlant plant = run(road.with(traffic, vaporizer), 100, 100, 0.3);

    assertThat(plant.tally().waiting()).isBetween(1.0, 20.0);
    Replays.assertAgrees(plant.tally(), Replays.outputs(plant, scratch));
  }

  @Test
  void vehiclesThatWaitAtNoEntryAreShownApart() throws IOException {
    String traffic = "<flow id='d' end='300' period='0.5'><route edges='D'/></flow>";
    List<EntryWait> waits = run(road.with(traffic, ""), UserRoad.OPEN).tally().waits();

    assertThat(waits)
        .extracting(EntryWait::entry)
        .containsExactly("main", "on", EntryWait.ELSEWHERE);
    assertThat(waits.get(2).waitingToEnterVehH()).isGreaterThan(1);
  }

  private SumoPlant run(Scenario scenario, double... commands) {
    try (SumoPlant plant = sumo.open(scenario, 1001)) {
      TestScenarios.run(plant, scenario, commands);
      return plant;
    }
  }

  private static void assertCounts(Tally tally, FcdFile fcd, Function<FcdFile.Row, String> place) {
    List<FcdFile.Row> conflicts = fcd.conflicts(3, true);
    List<FcdFile.Row> hardBrakes = fcd.hardBrakes(3.4);

    assertThat(tally.conflicts()).isGreaterThan(20).isEqualTo(conflicts.size());
    assertThat(tally.hardBrakes()).isGreaterThan(20).isEqualTo(hardBrakes.size());
    assertThat(byPlace(tally, PlaceEvents::conflicts)).isEqualTo(FcdFile.count(conflicts, place));
    assertThat(byPlace(tally, PlaceEvents::hardBrakes)).isEqualTo(FcdFile.count(hardBrakes, place));
  }

  private static Map<String, Long> byPlace(Tally tally, ToLongFunction<PlaceEvents> count) {
    return tally.places().stream()
        .filter(place -> count.applyAsLong(place) > 0)
        .collect(Collectors.toMap(PlaceEvents::id, count::applyAsLong));
  }
}
