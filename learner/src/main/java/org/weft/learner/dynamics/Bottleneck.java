package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.agents.WideReadings;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;

/**
 * One bottleneck of a road, served or not, with the stretch before it. The last one also has the
 * rest of the road.
 *
 * @param position its place among the road's bottlenecks, from 0
 * @param segment its index
 * @param first the stretch's first segment
 * @param end the segment after the stretch
 * @param actuators the signs and the meter that serve it
 * @param meter its meter among the actuators, if it has one
 * @param gantries the signs of each gantry that serves it or stands on its stretch, outermost
 *     first. The last that serves it comes last
 * @param next the position of the bottleneck after it, if its agents can read that one
 */
record Bottleneck(
    int position,
    int segment,
    int first,
    int end,
    List<Integer> actuators,
    OptionalInt meter,
    List<List<Integer>> gantries,
    OptionalInt next) {

  /** The bottlenecks at some segments, upstream first. */
  static List<Bottleneck> allOf(Corridor corridor, List<Integer> segments) {
    return IntStream.range(0, segments.size())
        .mapToObj(position -> of(corridor, segments, position))
        .toList();
  }

  /** The signs of its main gantry, or none. */
  List<Integer> signs() {
    return gantries.isEmpty() ? List.of() : gantries.get(gantries.size() - 1);
  }

  /** Its other gantries. */
  List<List<Integer>> earlierGantries() {
    return gantries.subList(0, Math.max(0, gantries.size() - 1));
  }

  /** The segments of its stretch. */
  IntStream stretch() {
    return IntStream.range(first, end);
  }

  /** Its rate among all actuators' commands. Without a meter, it is open. */
  Scalar rateIn(List<Scalar> commands) {
    return meter.isPresent() ? commands.get(meter.getAsInt()) : Scalar.of(1);
  }

  private static Bottleneck of(Corridor corridor, List<Integer> segments, int position) {
    int segment = segments.get(position);
    int first = position == 0 ? 0 : segments.get(position - 1) + 1;
    int end = position == segments.size() - 1 ? corridor.segments().size() : segment + 1;
    List<Integer> serving = new ArrayList<>();
    OptionalInt meter = OptionalInt.empty();
    SortedMap<Integer, List<Integer>> own = new TreeMap<>();
    SortedMap<Integer, List<Integer>> passing = new TreeMap<>();
    for (int a = 0; a < corridor.actuators().size(); a++) {
      Actuator actuator = corridor.actuators().get(a);
      boolean serves = actuator.bottleneck() == segment;
      if (serves) {
        serving.add(a);
      }
      if (actuator instanceof Actuator.Meter) {
        meter = serves ? OptionalInt.of(a) : meter;
      } else if (serves || (actuator.segment() >= first && actuator.segment() < end)) {
        (serves ? own : passing).computeIfAbsent(actuator.segment(), m -> new ArrayList<>()).add(a);
      }
    }
    return new Bottleneck(
        position,
        segment,
        first,
        end,
        List.copyOf(serving),
        meter,
        Stream.concat(passing.values().stream(), own.values().stream()).toList(),
        new WideReadings(corridor, segment)
            .nextBottleneck().stream().map(segments::indexOf).filter(at -> at >= 0).findFirst());
  }
}
