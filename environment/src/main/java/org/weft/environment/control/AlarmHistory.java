package org.weft.environment.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.weft.model.input.TimeOfDay;

/** When each alarm of a run stood. */
public final class AlarmHistory {
  private static final int PLACES_NAMED = 6;

  private final Map<Alarm, Integer> standingSinceS = new LinkedHashMap<>();
  private final List<Spell> ended = new ArrayList<>();
  private int endS;

  /** One alarm, from the step that raised it until the step that cleared it, or the run's end. */
  public record Spell(Alarm alarm, int fromS, int toS) {}

  /** Takes the alarms that stood during the next control step. */
  public void add(int fromS, int toS, List<Alarm> alarms) {
    Set<Alarm> standing = Set.copyOf(alarms);
    standingSinceS.forEach(
        (alarm, sinceS) -> {
          if (!standing.contains(alarm)) {
            ended.add(new Spell(alarm, sinceS, fromS));
          }
        });
    standingSinceS.keySet().retainAll(standing);
    alarms.forEach(alarm -> standingSinceS.putIfAbsent(alarm, fromS));
    endS = toS;
  }

  /** Every spell so far, the earliest first. */
  public List<Spell> spells() {
    List<Spell> all = new ArrayList<>(ended);
    standingSinceS.forEach((alarm, sinceS) -> all.add(new Spell(alarm, sinceS, endS)));
    all.sort(Comparator.comparingInt(Spell::fromS));
    return all;
  }

  /** One warning for each cause, which names its places and its times. */
  public List<String> warnings() {
    return spells().stream()
        .collect(
            Collectors.groupingBy(
                spell -> spell.alarm().cause(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(AlarmHistory::warning)
        .toList();
  }

  private static String warning(List<Spell> spells) {
    Alarm first = spells.get(0).alarm();
    List<String> places = spells.stream().map(spell -> spell.alarm().place()).distinct().toList();
    String named = String.join(", ", places.subList(0, Math.min(PLACES_NAMED, places.size())));
    String where =
        places.size() > PLACES_NAMED
            ? named + " and " + (places.size() - PLACES_NAMED) + " more"
            : named;
    String what =
        switch (first.kind()) {
          case LOOP -> "the loop %s, so its samples are not used";
          case NO_READINGS -> "the bottleneck %s, so its signs and its meter fail safe";
          case NO_CONTACT -> "the agent %s, so its sign or meter fails safe";
        };
    return (spells.size() > places.size()
            ? "Alarms between %s and %s at %s: %s."
            : "Alarm from %s to %s at %s: %s.")
        .formatted(
            TimeOfDay.format(spells.get(0).fromS()),
            TimeOfDay.format(spells.stream().mapToInt(Spell::toS).max().orElseThrow()),
            where,
            what.formatted(first.cause()));
  }
}
