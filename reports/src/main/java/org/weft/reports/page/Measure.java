package org.weft.reports.page;

import java.util.List;
import java.util.stream.Stream;
import org.weft.model.road.Corridor;

/**
 * A number by which runs are compared.
 *
 * @param key its name in summary.json and in tables
 * @param name what a sentence calls it
 * @param unit its unit, or empty
 * @param higherIsBetter which way is an improvement
 * @param relative whether a change is told as a percentage
 */
record Measure(String key, String name, String unit, boolean higherIsBetter, boolean relative) {
  static final Measure TIME_SPENT =
      new Measure("total_time_spent_veh_h", "total time spent", "veh·h", false, true);
  static final Measure DELAY = new Measure("delay_veh_h", "delay", "veh·h", false, true);
  static final Measure ROAD_DELAY =
      new Measure("road_delay_veh_h", "delay on the road", "veh·h", false, true);
  static final Measure WAITING_TO_ENTER =
      new Measure("waiting_to_enter_veh_h", "waiting to enter", "veh·h", false, false);
  static final Measure HARD_BRAKES = new Measure("hard_brakes", "hard brakes", "", false, true);
  static final Measure CONFLICTS = new Measure("conflicts", "conflicts", "", false, true);
  static final Measure REWARD = new Measure("reward", "reward", "", true, false);
  static final Measure RISK = new Measure("risk", "risk", "", false, true);
  static final Measure LONGEST_QUEUE =
      new Measure("max_queue_veh", "longest queue", "veh", false, false);

  static final Measure OVERFLOW = new Measure("overflow_veh", "overflow", "veh", false, false);
  static final Measure LONGEST_WAIT = new Measure("max_wait_s", "longest wait", "s", false, false);

  /** The measures of a whole run that tell how long its vehicles took. */
  static final List<Measure> OF_TIME =
      List.of(TIME_SPENT, DELAY, ROAD_DELAY, WAITING_TO_ENTER, REWARD);

  /** The measures of a whole run on any plant. */
  static final List<Measure> OVERALL =
      Stream.concat(OF_TIME.stream(), Stream.of(LONGEST_QUEUE, OVERFLOW, LONGEST_WAIT, RISK))
          .toList();

  /** What only a plant with single vehicles can count. */
  static final List<Measure> EVENTS =
      List.of(
          CONFLICTS,
          HARD_BRAKES,
          new Measure("collisions", "collisions", "", false, false),
          new Measure("teleports", "teleports", "", false, false));

  /** The measures of one watched segment. */
  static final List<Measure> OF_A_SEGMENT =
      List.of(
          new Measure("speed_kmh", "mean speed", "km/h", true, true),
          new Measure("time_loss_veh_h", "time lost", "veh·h", false, true),
          RISK,
          new Measure("queue_veh", "mean queue", "veh", false, false),
          LONGEST_QUEUE);

  /** The measures of a whole run on a plant. */
  static List<Measure> overall(String plant) {
    return PlantDescription.hasVehicles(plant)
        ? Stream.concat(OVERALL.stream(), EVENTS.stream()).toList()
        : OVERALL;
  }

  /** Those of time and then the others, since all are too many for one table. */
  static List<List<Measure>> inTwoTables(List<Measure> measures) {
    return List.of(
        measures.stream().filter(OF_TIME::contains).toList(),
        measures.stream().filter(measure -> !OF_TIME.contains(measure)).toList());
  }

  /** The measures' columns in a table: each key with each of some endings. */
  static List<String> keys(List<Measure> measures, String... endings) {
    return measures.stream().flatMap(each -> Stream.of(endings).map(each.key::concat)).toList();
  }

  static List<String> watchedIds(Corridor corridor) {
    return corridor.watchedSegments().stream().map(m -> corridor.segment(m).id()).toList();
  }

  /** This measure as a column of one segment. */
  Measure at(String segment) {
    return new Measure(segment + "." + key, name, unit, higherIsBetter, relative);
  }

  /** The same, with its changes told in its own unit. */
  Measure absolute() {
    return new Measure(key, name, unit, higherIsBetter, false);
  }

  String title() {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** The title with the unit, for a heading or an axis. */
  String label() {
    return unit.isEmpty() ? title() : title() + " (" + unit + ")";
  }
}
