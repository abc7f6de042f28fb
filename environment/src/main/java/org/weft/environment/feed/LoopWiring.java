package org.weft.environment.feed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.environment.feed.FeedPlaces.Place;
import org.weft.environment.field.LaneLabel;
import org.weft.environment.field.LaneSide;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationDetectors;

/** Which of the feed's channels make up each loop. */
final class LoopWiring {
  private final FeedPlaces places;
  private final Map<String, List<Wire>> byLoop = new HashMap<>();
  private final Set<FeedChannel> wired = new HashSet<>();
  private final Set<String> named = new HashSet<>();

  /** A channel, and the share of its vehicles that pass the loop. */
  record Wire(FeedChannel channel, double share) {}

  /** Wires the channels that have had readings so far, as a calibration would read their lanes. */
  LoopWiring(FeedPlaces places, FeedParser parser, ReadingLog log) {
    this.places = places;
    List<FeedChannel> seen = List.copyOf(parser.channels());
    List<Station> stations =
        seen.stream().map(FeedChannel::station).filter(Station::isMainline).distinct().toList();
    StationDetectors<FeedChannel> detectors =
        new StationDetectors<>(stations, parser::channel, log);
    seen.stream()
        .filter(channel -> channel.station().isMainline())
        .forEach(channel -> detectors.detector(channel.station(), channel.lane()));
    detectors
        .lanes(parser.tables(), lastLanesAreAbsent -> {})
        .forEach(
            (station, lanes) -> {
              for (int lane = 0; lane < lanes.size(); lane++) {
                wire(
                    placeOf(station).loops().get(lane),
                    lanes.get(lane).series(),
                    lanes.get(lane).share());
              }
            });
    // A ramp's total stands for its lanes.
    seen.stream()
        .sorted(Comparator.comparing(channel -> !channel.lane().equals(LaneLabel.TOTAL)))
        .forEach(this::takes);
  }

  /** Whether a channel's readings are of use. One that adds up to a loop may join at any time. */
  boolean takes(FeedChannel channel) {
    if (wired.contains(channel) || channel.station().isMainline()) {
      return wired.contains(channel);
    }
    String loop = placeOf(channel.station()).loops().get(0);
    named.add(loop);
    boolean countsTwice =
        wiresOf(loop).stream()
            .map(Wire::channel)
            .anyMatch(
                other ->
                    other.station().equals(channel.station())
                        && (other.lane().equals(LaneLabel.TOTAL)
                            || channel.lane().equals(LaneLabel.TOTAL)));
    if (channel.hasCounts() && !countsTwice) {
      wire(loop, channel, 1);
    }
    return wired.contains(channel);
  }

  /** Wires a station that had no readings at first, with its lanes counted from one side. */
  void addLate(FeedChannel channel, LaneSide laneOne) {
    List<String> loops = placeOf(channel.station()).loops();
    if (channel.station().isMainline()
        && channel.lane() instanceof LaneLabel.Numbered lane
        && lane.number() >= 1) {
      String loop =
          loops.get(laneOne == LaneSide.OUTER ? lane.number() - 1 : loops.size() - lane.number());
      if (wiresOf(loop).isEmpty()) {
        wire(loop, channel, 1);
      }
    } else if (channel.station().isMainline()
        && channel.lane().equals(LaneLabel.TOTAL)
        && loops.stream().allMatch(loop -> wiresOf(loop).isEmpty())) {
      loops.forEach(loop -> wire(loop, channel, 1.0 / loops.size()));
    }
  }

  /** Whether the feed has had a row for a loop, even a blank one. */
  boolean hasRowsOf(String loop) {
    return named.contains(loop)
        || wiresOf(loop).stream().anyMatch(wire -> wire.channel().size() > 0);
  }

  List<Wire> wiresOf(String loop) {
    return byLoop.getOrDefault(loop, List.of());
  }

  /** The loops that a channel's station covers. */
  List<String> loopsOf(FeedChannel channel) {
    return placeOf(channel.station()).loops();
  }

  private Place placeOf(Station station) {
    return places.find(station.id()).orElseThrow();
  }

  private void wire(String loop, FeedChannel channel, double share) {
    byLoop.computeIfAbsent(loop, first -> new ArrayList<>()).add(new Wire(channel, share));
    wired.add(channel);
  }
}
