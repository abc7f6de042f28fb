package org.weft.roads.calibration.field;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.weft.environment.field.Station;
import org.weft.model.input.BadInputException;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * Where a measured road is to have its signs and meters.
 *
 * @param gantries each a mainline station's id, or a position in the stations table's unit
 * @param meters the ids of on-ramps' stations
 */
public record DevicePlaces(List<String> gantries, List<String> meters) {
  /** A road without control. */
  public static final DevicePlaces NONE = new DevicePlaces(List.of(), List.of());

  /** A scenario's devices, as {@link StationTable#of} names their places. */
  static DevicePlaces of(Scenario scenario, StationTable stations, FieldRoad road) {
    List<String> gantries = new ArrayList<>();
    List<String> meters = new ArrayList<>();
    double startM = 0;
    for (Segment segment : scenario.corridor().segments()) {
      double middleM = startM + segment.lengthM() / 2;
      if (segment.gantry() && road.segmentAt(stations.toRoadM().applyAsDouble(middleM)) >= 0) {
        gantries.add(String.valueOf(middleM));
      }
      segment
          .onRamp()
          .filter(OnRamp::metered)
          .map(ramp -> ramp.id() + "/passage")
          .filter(id -> road.segmentJoinedBy(id) >= 0)
          .ifPresent(meters::add);
      startM += segment.lengthM();
    }
    return new DevicePlaces(gantries, meters);
  }

  /** The segments that have a gantry. */
  Set<Integer> gantrySegments(StationTable stations, FieldRoad road) {
    Set<Integer> segments = new HashSet<>();
    for (String place : gantries) {
      int m =
          IntStream.range(0, road.segments().size())
              .filter(
                  each ->
                      road.segments()
                          .get(each)
                          .station()
                          .filter(station -> station.id().equals(place))
                          .isPresent())
              .findFirst()
              .orElseGet(
                  () ->
                      place.matches("-?\\d+(\\.\\d+)?")
                          ? road.segmentAt(
                              stations.toRoadM().applyAsDouble(Double.parseDouble(place)))
                          : -1);
      if (m < 0) {
        throw new BadInputException(
            "--gantries " + place,
            "is neither a mainline station nor a position on the road. Give a position in the stations table's unit, or one of %s."
                .formatted(ids(stations, Station.Kind.MAINLINE)));
      }
      segments.add(m);
    }
    return segments;
  }

  /** The segments whose on-ramp has a meter. */
  Set<Integer> meteredSegments(StationTable stations, FieldRoad road) {
    Set<Integer> segments = new HashSet<>();
    for (String ramp : meters) {
      if (road.segmentJoinedBy(ramp) < 0) {
        throw new BadInputException(
            "--meters " + ramp,
            "is no station on an on-ramp. The road has "
                + ids(stations, Station.Kind.ON_RAMP)
                + ".");
      }
      segments.add(road.segmentJoinedBy(ramp));
    }
    return segments;
  }

  private static String ids(StationTable stations, Station.Kind kind) {
    List<String> ids =
        stations.stations().stream()
            .filter(station -> station.kind() == kind)
            .map(Station::id)
            .toList();
    return ids.isEmpty() ? "none" : String.join(", ", ids);
  }
}
