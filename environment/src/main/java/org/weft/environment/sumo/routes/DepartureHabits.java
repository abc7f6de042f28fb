package org.weft.environment.sumo.routes;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.weft.environment.traffic.RoadPlan;

/** Sums up how the vehicles of one entry set off, since that can limit what the entry admits. */
public final class DepartureHabits {
  /** Stands for the speed of vehicles that may start anywhere along their edge. */
  static final String ANYWHERE = "anywhere";

  /** With a smaller share on one lane, the entry counts as open on all of them. */
  private static final double ONE_LANE_SHARE = 0.9;

  private static final Pattern NUMBER = Pattern.compile("\\d+\\.?\\d*|\\.\\d+");

  private DepartureHabits() {}

  /**
   * What most of an entry's vehicles do.
   *
   * @param starts the vehicles that set off on the entry's own edges
   * @param vehicles all that use the entry. Those from further away arrive at the traffic's speed
   */
  public static RoadPlan.Departure of(Map<DriverSurvey.Start, Double> starts, double vehicles) {
    double own = starts.values().stream().mapToDouble(Double::doubleValue).sum();
    if (own <= vehicles / 2) {
      return RoadPlan.Departure.USUAL;
    }
    Map<RoadPlan.Departure.Speed, Double> bySpeed = new EnumMap<>(RoadPlan.Departure.Speed.class);
    Map<List<String>, Double> byLane = new HashMap<>();
    double givenMs = 0;
    for (Map.Entry<DriverSurvey.Start, Double> each : starts.entrySet()) {
      DriverSurvey.Start start = each.getKey();
      bySpeed.merge(ruleOf(start.speed()), each.getValue(), Double::sum);
      byLane.merge(
          List.of(start.edge(), start.lane().replace("first", "0")), each.getValue(), Double::sum);
      if (ruleOf(start.speed()) == RoadPlan.Departure.Speed.GIVEN) {
        givenMs += each.getValue() * speedMs(start.speed());
      }
    }
    Map.Entry<RoadPlan.Departure.Speed, Double> speed =
        Collections.max(bySpeed.entrySet(), Map.Entry.comparingByValue());
    OptionalInt lane =
        byLane.entrySet().stream()
            .filter(each -> each.getValue() > ONE_LANE_SHARE * own)
            .map(each -> each.getKey().get(1))
            .filter(index -> index.matches("\\d{1,2}"))
            .mapToInt(Integer::parseInt)
            .findAny();
    return new RoadPlan.Departure(lane, speed.getKey(), givenMs / speed.getValue());
  }

  static boolean isNumber(String speed) {
    return NUMBER.matcher(speed).matches();
  }

  private static RoadPlan.Departure.Speed ruleOf(String speed) {
    if (isNumber(speed) || speed.equals("desired") || speed.equals("speedLimit")) {
      return RoadPlan.Departure.Speed.GIVEN;
    }
    if (speed.equals(ANYWHERE)) {
      return RoadPlan.Departure.Speed.ANY_GAP;
    }
    return speed.equals("max") || speed.equals("random")
        ? RoadPlan.Departure.Speed.HIGHEST_SAFE
        : RoadPlan.Departure.Speed.LANE_MEAN;
  }

  /** The words stand for the driver's desired speed, which is never above this. */
  private static double speedMs(String speed) {
    return isNumber(speed) ? Double.parseDouble(speed) : 60;
  }
}
