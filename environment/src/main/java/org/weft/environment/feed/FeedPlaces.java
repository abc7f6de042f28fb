package org.weft.environment.feed;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationIndex;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** The loops of the road that each of a feed's ids stands for. */
final class FeedPlaces {
  private final Corridor corridor;
  private final List<Loop> loops;
  private final Map<String, Place> byId = new LinkedHashMap<>();
  private final List<Loop> addedStations = new ArrayList<>();
  private final Set<String> listed = new HashSet<>();
  private boolean isPems;

  /**
   * Where one id's readings go.
   *
   * @param station a mainline station, whose lanes are told apart, or else one whose lanes add up
   * @param loops the ids of its lanes' loops, the outermost first, or of its one loop
   */
  record Place(Station station, List<String> loops) {
    static Place ofLoop(String id, String loop) {
      return new Place(new Station(id, Station.Kind.ON_RAMP, Station.ANY_LANES, 0), List.of(loop));
    }

    /** Lanes line up at the median, where the feed and the road differ in their number. */
    static Place ofLanes(String id, int feedsLanes, String station, int roadsLanes) {
      return new Place(
          new Station(id, Station.Kind.MAINLINE, feedsLanes, 0),
          IntStream.rangeClosed(roadsLanes - feedsLanes + 1, roadsLanes)
              .mapToObj(lane -> station + "/" + lane)
              .toList());
    }

    boolean hasLanes() {
      return station.isMainline();
    }
  }

  /** The scenario's own names of its loops, stations and ramps, and its {@code feed.ids}. */
  FeedPlaces(Scenario scenario) {
    corridor = scenario.corridor();
    loops = Loops.of(scenario).all();
    for (Loop loop : loops) {
      byId.put(loop.id(), Place.ofLoop(loop.id(), loop.id()));
      int lanes = corridor.segment(loop.segment()).lanes();
      if (loop.kind() == Loop.Kind.MAINLINE) {
        byId.put(loop.station(), Place.ofLanes(loop.station(), lanes, loop.station(), lanes));
      } else if (loop.kind() != Loop.Kind.QUEUE) {
        byId.putIfAbsent(loop.station(), Place.ofLoop(loop.station(), loop.id()));
      }
    }
    List<String> absent = scenario.settings().texts("loops.absent");
    for (Settings entry : scenario.settings().blocks("feed.ids")) {
      entry.allowOnly(List.of("id", "loop"));
      String loop = entry.text("loop");
      if (!loopIds().contains(loop) && !absent.contains(loop)) {
        throw entry.error(
            "loop", "\"" + loop + "\" is no loop. " + Spelling.suggestion(loop, loopIds()));
      }
      list(Place.ofLoop(entry.text("id"), loop));
    }
  }

  Optional<Place> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  /** Adds what the user says about an id. */
  void list(Place place) {
    byId.put(place.station().id(), place);
    listed.addAll(place.loops());
  }

  /** Whether the user has said that the feed has a loop. */
  boolean isListed(String loop) {
    return listed.contains(loop);
  }

  void assumePems() {
    isPems = true;
  }

  StationIndex index() {
    return new StationIndex(byId.values().stream().map(Place::station).toList(), isPems);
  }

  /** One loop of each of the mainline's stations, with those that were added. */
  List<Loop> stations() {
    Map<String, Loop> byStation = new LinkedHashMap<>();
    Stream.concat(loops.stream(), addedStations.stream())
        .filter(loop -> loop.kind() == Loop.Kind.MAINLINE)
        .forEach(loop -> byStation.putIfAbsent(loop.station(), loop));
    return List.copyOf(byStation.values());
  }

  /** Adds a station that the scenario lacks. */
  Loop addStation(String id, int segment, double positionM) {
    addedStations.add(new Loop(id, Loop.Kind.MAINLINE, segment, 0, positionM, true));
    return addedStations.get(addedStations.size() - 1);
  }

  /** The settings that give the road those stations too. */
  Config settings(Scenario scenario) {
    if (addedStations.isEmpty()) {
      return ConfigFactory.empty();
    }
    List<Object> all = new ArrayList<>();
    if (scenario.settings().has("loops.stations")) {
      all.addAll(scenario.settings().config().getAnyRefList("loops.stations"));
    } else {
      corridor.segments().forEach(segment -> all.add(Map.of("segment", segment.id())));
    }
    addedStations.forEach(
        one ->
            all.add(
                Map.of(
                    "id",
                    one.station(),
                    "segment",
                    corridor.segment(one.segment()).id(),
                    "at",
                    one.positionM())));
    return ConfigFactory.parseMap(Map.of("loops.stations", all), "--stations");
  }

  List<String> loopIds() {
    return loops.stream().map(Loop::id).toList();
  }
}
