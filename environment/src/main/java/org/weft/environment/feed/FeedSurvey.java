package org.weft.environment.feed;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.loop.Sensors;
import org.weft.model.scenario.Scenario;

/** Settles where a new shadow run starts, and which loops its road has. */
record FeedSurvey(
    Scenario given, FeedPlaces places, FeedParser parser, FeedLayout layout, LoopWiring wiring) {
  private static final int DAY_S = 86_400;

  /** Ten years. */
  private static final String NEVER = "87600:00";

  /** So many of the feed's periods may repeat by chance: more of them if there are only counts. */
  private static final int REPEATS = 6;

  private static final int REPEATS_OF_COUNTS = 20;

  /**
   * The anchor of a feed whose first stamp is at some time.
   *
   * @param fromClockS the time of day before which the feed is skipped
   * @param isComplete whether all of the feed has been seen
   */
  FeedAnchor anchor(double firstS, OptionalInt fromClockS, boolean isComplete) {
    int periodS = layout.periodS();
    int sampleS = given.timing().sampleS();
    int delayS = Math.max(0, periodS - sampleS);
    long startS = layout.endOf(firstS) - (delayS > 0 ? 0 : periodS);
    boolean keepsDays = !parser.hasDates() && startS >= 0 && startS < Backlog.LONGEST_GAP_S;
    long dayS = startS - Math.floorMod(startS, DAY_S);
    if (fromClockS.isPresent()) {
      long fromS = (keepsDays && fromClockS.getAsInt() >= DAY_S ? 0 : dayS) + fromClockS.getAsInt();
      startS = Math.max(startS, fromS < startS - DAY_S / 2 ? fromS + DAY_S : fromS);
    }
    Map<String, Object> changes = new HashMap<>();
    changes.put("run.from", TimeOfDay.format((int) (keepsDays ? startS : startS - dayS)));
    changes.put("run.to", NEVER);
    changes.put("incidents", List.of());
    changes.put("sensors", Settings.nameOf(Sensors.LOOPS));
    if (Double.isNaN(layout.occupancyScale()) || delayS > 0) {
      int repeats = Double.isNaN(layout.occupancyScale()) ? REPEATS_OF_COUNTS : REPEATS;
      changes.put(
          "loops.frozen-after",
          Math.max(given.settings().seconds("loops.frozen-after"), repeats * periodS) + "s");
    }
    Config settings = ConfigFactory.parseMap(changes).withFallback(places.settings(given));
    Scenario road = Scenario.ofStored(given.bundle()).with(given.name(), settings);
    settings =
        settings.withValue(
            "loops.absent", ConfigValueFactory.fromIterable(absent(road, isComplete)));
    return new FeedAnchor(
        settings.root().render(ConfigRenderOptions.concise()),
        periodS,
        delayS,
        startS - road.timing().startS(),
        parser.offsetS(),
        parser.hasDates());
  }

  /**
   * A loop without rows has failed, rather than being absent, if there is reason to expect it: the
   * feed goes on or leaves out failed detectors, and the user lists it or its station has rows.
   */
  private List<String> absent(Scenario road, boolean isComplete) {
    List<Loop> loops = Loops.of(road).all();
    Set<String> seenStations =
        loops.stream()
            .filter(loop -> loop.kind() == Loop.Kind.MAINLINE && wiring.hasRowsOf(loop.id()))
            .map(Loop::station)
            .collect(Collectors.toSet());
    Set<String> listedStations =
        loops.stream()
            .filter(loop -> places.isListed(loop.id()))
            .map(Loop::station)
            .collect(Collectors.toSet());
    boolean mayHaveFailed =
        !parser.tables().isWefts() && (!isComplete || parser.irisPeriodS().isPresent());
    List<String> absent = new ArrayList<>(given.settings().texts("loops.absent"));
    for (Loop loop : loops) {
      boolean isExpected =
          listedStations.contains(loop.station())
              ? places.isListed(loop.id())
              : loop.kind() == Loop.Kind.MAINLINE && seenStations.contains(loop.station());
      if (!wiring.hasRowsOf(loop.id()) && !(mayHaveFailed && isExpected)) {
        absent.add(loop.id());
      }
    }
    return absent;
  }
}
