package org.weft.environment.sumo;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.environment.plant.PlantLostException;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * A scenario's loops as SUMO's own induction loops (E1). SUMO measures them, and prints a line for
 * each at the end of every sample. That takes no call in any step, and works on every version.
 */
final class SumoLoops {
  /** SUMO's name for its standard output, the only one that it flushes after each line. */
  private static final String PRINTED = "stdout";

  private static final String DISCARDED = "NUL";

  private final Scenario scenario;
  private final SumoRoad.Prepared road;
  private final Loops loops;
  private final LoopIds ids;

  /** For each of the scenario's loops, the ids of SUMO's, which cover one lane each. */
  private final List<List<String>> rows;

  SumoLoops(Scenario scenario, SumoRoad.Prepared road) {
    this.scenario = scenario;
    this.road = road;
    loops = Loops.of(scenario);
    ids = road.devices().countingLoops();
    rows = loops.all().stream().map(loop -> ids.of(spots(loop))).toList();
  }

  /** The additional file with which SUMO prints what the loops measure. */
  byte[] printingFile() {
    return file(rows.stream().flatMap(List::stream).collect(Collectors.toSet()));
  }

  /** The same loops without output, so that a replay leaves its folder as it is. */
  byte[] silentFile() {
    return file(Set.of());
  }

  /** The sample that ended at a time, from what SUMO printed for it. */
  LoopSample sample(int timeS, Map<String, LoopInterval> printed) {
    LoopSample sample = LoopSample.blank(timeS, scenario.timing().sampleS(), loops.size());
    for (int i = 0; i < loops.size(); i++) {
      double count = 0;
      double occupancy = 0;
      double speedSumMs = 0;
      for (String id : rows.get(i)) {
        LoopInterval interval = printed.get(id);
        if (interval == null) {
          throw new PlantLostException("SUMO printed no reading of " + loops.get(i).id() + ".");
        }
        count += interval.count();
        // SUMO counts two vehicles at once in the step in which they swap lanes over a loop.
        occupancy += Math.min(100, interval.occupancy());
        speedSumMs += interval.count() * interval.speedMs();
      }
      sample.count()[i] = count;
      sample.occupancy()[i] = occupancy / rows.get(i).size();
      if (loops.get(i).givesSpeed() && count > 0) {
        sample.speed()[i] = 3.6 * speedSumMs / count;
      }
    }
    return sample;
  }

  private byte[] file(Set<String> printing) {
    XmlOutput xml = new XmlOutput("additional");
    Map<String, String> names = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      for (String id : rows.get(i)) {
        names.put(id, loops.get(i).id());
      }
    }
    ids.bySpot()
        .forEach(
            (spot, id) ->
                xml.add(
                    "inductionLoop",
                    "id",
                    id,
                    "name",
                    names.getOrDefault(id, id),
                    "lane",
                    spot.lane(),
                    "pos",
                    String.format(Locale.ROOT, "%.3f", spot.positionM()),
                    "period",
                    scenario.timing().sampleS(),
                    "file",
                    printing.contains(id) ? PRINTED : DISCARDED));
    return xml.finish();
  }

  private List<LoopSpot> spots(Loop loop) {
    EdgeMapping placement = road.devices().placement();
    Corridor corridor = scenario.corridor();
    int m = loop.segment();
    return switch (loop.kind()) {
      case MAINLINE -> mainlineSpots(loop);
      case QUEUE ->
          onRamp(m)
              .queue(
                  corridor.segment(m).onRamp().orElseThrow().storage()
                      * new VehicleTypes(scenario).queueSpacingM());
      case PASSAGE -> onRamp(m).passage();
      case EXIT -> LoopSpot.atStarts(road.network(), placement.exits().get(corridor.exitAt(m)));
    };
  }

  private RampLoops onRamp(int segment) {
    int entry = scenario.corridor().entryAt(segment);
    return new RampLoops(road.network(), road.devices().placement().entries().get(entry));
  }

  /**
   * A cell may have no lane at the loop's position, and then the loop lies at the nearest place
   * where it has one. It may also have several side by side.
   */
  private List<LoopSpot> mainlineSpots(Loop loop) {
    DeviceLayout.Section section = road.devices().layout().sections().get(loop.segment());
    double share = loop.positionM() / scenario.corridor().segment(loop.segment()).lengthM();
    double atM = share * section.lengthM();
    List<DeviceLayout.Lane> pieces = section.cells().get(loop.lane());
    double offsetM =
        Collections.min(pieces, Comparator.comparingDouble(piece -> distanceM(piece, atM)))
            .offsetM();
    return pieces.stream()
        .filter(piece -> piece.offsetM() == offsetM)
        .map(piece -> LoopSpot.on(road.network().lane(piece.id()), atM - offsetM))
        .toList();
  }

  private double distanceM(DeviceLayout.Lane piece, double atM) {
    double endM = piece.offsetM() + road.network().lane(piece.id()).lengthM();
    return Math.max(piece.offsetM() - atM, atM - endM);
  }
}
