package org.weft.reports.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.weft.environment.control.Alarm;
import org.weft.model.fault.Fault;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/**
 * An incident, a fault or an alarm, at all the places where it began and ended together.
 *
 * @param what a few words for its kind, such as "crash"
 * @param where its places in a few words
 * @param places the ids of them all
 * @param effect a sentence that says what it means
 */
public record RunEvent(
    Timeline.Kind kind,
    String what,
    String where,
    List<String> places,
    int fromS,
    int toS,
    String effect) {
  static final String COORDINATOR = "coordinator";
  private static final int PLACES_NAMED = 3;

  private static final Map<String, String> FAULT_EFFECTS =
      Map.ofEntries(
          Map.entry("crash", "%s is down, and starts again without its memory."),
          Map.entry("hang", "%s reads no message until the fault is over."),
          Map.entry("partition", "%s can neither send nor receive."),
          Map.entry("loss", "Messages are lost."),
          Map.entry("delay", "Messages come late."),
          Map.entry("duplicate", "Messages come twice."),
          Map.entry("garbage", "Commands arrive garbled."),
          Map.entry("stuck", "The device keeps its command."),
          Map.entry("dead", "The detectors give no readings."),
          Map.entry("frozen", "The detectors repeat one reading."),
          Map.entry("noisy", "The detectors' readings scatter."));

  /** A row of faults.csv or of alarms.csv. A fault has no cause. */
  record Entry(String kind, String cause, String place, int fromS, int toS) {}

  /** The events of a run's scheduled faults. */
  public static List<RunEvent> ofSchedule(Corridor corridor, List<Fault> faults) {
    return ofFaults(
        corridor,
        faults.stream()
            .map(
                each ->
                    new Entry(
                        Settings.nameOf(each.kind()), "", each.target(), each.fromS(), each.toS()))
            .toList());
  }

  /** The events of the alarms that stand in one step. */
  public static List<RunEvent> ofStanding(List<Alarm> alarms) {
    return ofAlarms(
        alarms.stream()
            .map(each -> new Entry(Settings.nameOf(each.kind()), each.cause(), each.place(), 0, 0))
            .toList());
  }

  static List<RunEvent> ofFaults(Corridor corridor, List<Entry> faults) {
    return together(
        faults,
        (fault, places) ->
            new RunEvent(
                Timeline.Kind.FAULT,
                fault.kind,
                targets(corridor, fault.kind, places),
                places,
                fault.fromS,
                fault.toS,
                FAULT_EFFECTS
                    .getOrDefault(fault.kind, "")
                    .formatted(places.contains(COORDINATOR) ? "The coordinator" : "The agent")));
  }

  static List<RunEvent> ofAlarms(List<Entry> alarms) {
    return together(
        alarms,
        (alarm, places) ->
            new RunEvent(
                Timeline.Kind.ALARM,
                alarm.kind.replace('-', ' '),
                some(places),
                places,
                alarm.fromS,
                alarm.toS,
                effectOf(alarm)));
  }

  /** Such as "Fault: crash". */
  public String name() {
    return switch (kind) {
      case INCIDENT -> "Incident";
      case FAULT -> "Fault: " + what;
      case ALARM -> "Alarm: " + what;
    };
  }

  /** Such as "from 07:30 to 07:50". */
  public String when() {
    return "from " + TimeOfDay.format(fromS) + " to " + TimeOfDay.format(toS);
  }

  /** Its effect, and all its places where they are too many for {@link #where}. */
  public String detail() {
    return places.size() > PLACES_NAMED
        ? effect + " At " + String.join(", ", places) + "."
        : effect;
  }

  /** Whether it is under way at a time. */
  public boolean holdsAt(int timeS) {
    return fromS <= timeS && timeS < toS;
  }

  /** Whether the coordinator can send nothing while it lasts. */
  boolean silencesCoordinator() {
    return places.equals(List.of(COORDINATOR))
        && Set.of("crash", "hang", "partition").contains(what);
  }

  /** The same, with a remark after its places. */
  RunEvent noting(String remark) {
    return new RunEvent(kind, what, where + "; " + remark, places, fromS, toS, effect);
  }

  void addTo(Timeline timeline) {
    timeline.add(kind, name() + " (" + where + ")", fromS, toS, detail());
  }

  private static List<RunEvent> together(
      List<Entry> entries, BiFunction<Entry, List<String>, RunEvent> event) {
    Map<Entry, List<String>> places = new LinkedHashMap<>();
    for (Entry each : entries) {
      String apart = each.place.equals(COORDINATOR) ? COORDINATOR : "";
      places
          .computeIfAbsent(
              new Entry(each.kind, each.cause, apart, each.fromS, each.toS),
              first -> new ArrayList<>())
          .add(each.place);
    }
    return places.entrySet().stream()
        .map(group -> event.apply(group.getKey(), group.getValue().stream().distinct().toList()))
        .toList();
  }

  private static String effectOf(Entry alarm) {
    return switch (alarm.kind) {
      case "loop" -> "The loop %s, so its samples are not used.".formatted(alarm.cause);
      case "no-readings" ->
          "The bottleneck %s, so its signs and meter fail safe.".formatted(alarm.cause);
      case "no-contact" -> "The agent %s, so its sign or meter fails safe.".formatted(alarm.cause);
      default -> "It " + alarm.cause + ".";
    };
  }

  private static String targets(Corridor corridor, String kind, List<String> places) {
    if (places.size() > 1
        && places.containsAll(corridor.segments().stream().map(Segment::id).toList())) {
      return "all detectors";
    }
    if (places.size() > 1
        && Set.copyOf(places)
            .equals(corridor.actuators().stream().map(Actuator::id).collect(Collectors.toSet()))) {
      return kind.equals("stuck") ? "all signs and meters" : "all agents";
    }
    return some(places);
  }

  private static String some(List<String> places) {
    String named = String.join(", ", places.subList(0, Math.min(PLACES_NAMED, places.size())));
    return places.size() > PLACES_NAMED
        ? named + " and " + (places.size() - PLACES_NAMED) + " more"
        : named;
  }
}
