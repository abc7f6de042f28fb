package org.weft.roads.risk.trajectory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

/** Where SUMO's lanes lie in and around the weaves, and how long its vehicle types are. */
public final class SumoLanes {
  private final Map<String, List<Place>> places = new HashMap<>();
  private final Map<String, Double> lengthsM;

  private record Place(int weave, int lane, double offsetM) {}

  /** Starts without lanes. Lengths are by vehicle type. */
  public SumoLanes(Map<String, Double> lengthsM) {
    this.lengthsM = Map.copyOf(lengthsM);
  }

  /** The lanes of a scenario's network, for which it starts SUMO. */
  public static SumoLanes of(Scenario scenario, List<WeaveGeometry> weaves) {
    try (Sumo sumo = new Sumo();
        SumoPlant plant = sumo.open(scenario, 0)) {
      SumoLanes lanes = new SumoLanes(VehicleLengths.lengthsM(plant.files()));
      List<String> ids = weaves.stream().map(WeaveGeometry::id).toList();
      for (var lane : plant.weaveLanes()) {
        int weave = ids.indexOf(lane.segmentId());
        if (weave >= 0) {
          lanes.add(lane.laneId(), weave, lane.lane(), lane.offsetM());
        }
      }
      return lanes;
    }
  }

  /** The lanes of a scenario's network, or else those that the mapping lists. */
  static SumoLanes of(String file, TrajectoryMapping mapping) {
    if (mapping.laneIds().isEmpty()) {
      return mapping
          .network()
          .get()
          .orElseThrow(
              () ->
                  new BadInputException(
                      file,
                      "is SUMO output, whose lanes Weft must know. Name its scenario, or give"
                          + " the weave's lanes with --lane-ids, such as weave_0,weave_1,weave_2."));
    }
    TableLanes.requireOneWeave(file, mapping);
    SumoLanes lanes = new SumoLanes(Map.of());
    for (int lane = 0; lane < mapping.laneIds().size(); lane++) {
      lanes.add(mapping.laneIds().get(lane), 0, lane, -mapping.startM());
    }
    return lanes;
  }

  /**
   * Places a lane that lies in a weave, leads into it or continues it.
   *
   * @param weave an index into {@link TrajectoryMapping#weaves}
   * @param lane which of the weave's lanes; 0 is outermost
   * @param offsetM where it starts, from the weave's start
   */
  public void add(String id, int weave, int lane, double offsetM) {
    places.computeIfAbsent(id, first -> new ArrayList<>()).add(new Place(weave, lane, offsetM));
  }

  boolean knows(String lane) {
    return places.containsKey(lane);
  }

  /** SUMO gives a vehicle whose attributes were changed a type of its own, named TYPE@VEHICLE. */
  double lengthM(String type, double otherwise) {
    int at = type.indexOf('@');
    return lengthsM.getOrDefault(
        type, at < 0 ? otherwise : lengthsM.getOrDefault(type.substring(0, at), otherwise));
  }

  /** A point on one of SUMO's lanes, as each weave nearby sees it. Its position is the lane's. */
  List<TrajectoryPoint> place(String lane, TrajectoryPoint point) {
    List<TrajectoryPoint> placed = new ArrayList<>(1);
    for (Place place : places.getOrDefault(lane, List.of())) {
      placed.add(
          new TrajectoryPoint(
              point.timeMs(),
              point.vehicle(),
              place.weave(),
              place.lane(),
              point.positionM() + place.offsetM(),
              point.speedMs(),
              point.lengthM(),
              point.line()));
    }
    return placed;
  }
}
