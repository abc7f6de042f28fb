package org.weft.model.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.weft.model.demand.Demand;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;

/**
 * Lanes of one segment that are blocked for a time. Incidents may overlap each other, and may lie
 * partly or wholly outside the run.
 *
 * @param startS when the lanes close, in seconds from midnight
 * @param endS when they open again
 * @param segment the segment's index
 * @param lanes the lanes' indices in ascending order, 0 being outermost; they may be all its lanes
 */
public record Incident(int startS, int endS, int segment, List<Integer> lanes) {
  /** Copies the lanes. */
  public Incident {
    lanes = lanes.stream().distinct().sorted().toList();
  }

  /** Whether the lanes are blocked at a time. */
  public boolean isActiveAt(double timeS) {
    return timeS >= startS && timeS < endS;
  }

  static Incident read(Settings block, Corridor corridor, Demand demand, Timing timing) {
    block.allowOnly(List.of("at", "for", "segment", "lanes"));
    int startS = timing.occurrenceS(block.timeOfDay("at"), block.seconds("for"), demand);
    int endS = startS + block.seconds("for");
    if (endS <= demand.startS(0) || startS >= demand.endS()) {
      throw block.error(
          "at",
          "puts the incident outside the demand table. Give a time from %s to %s."
              .formatted(TimeOfDay.format(demand.startS(0)), TimeOfDay.format(demand.endS())));
    }
    List<String> ids = corridor.segments().stream().map(Segment::id).toList();
    int segment = ids.indexOf(block.text("segment"));
    if (segment < 0) {
      throw block.error(
          "segment",
          "\"%s\" is not in corridor.segments, which run from %s to %s."
              .formatted(block.text("segment"), ids.get(0), ids.get(ids.size() - 1)));
    }
    return new Incident(startS, endS, segment, readLanes(block, corridor.segment(segment)));
  }

  private static List<Integer> readLanes(Settings block, Segment segment) {
    List<Double> numbers = block.numbers("lanes");
    List<Double> known = IntStream.rangeClosed(1, segment.lanes()).mapToObj(n -> 1.0 * n).toList();
    if (numbers.isEmpty() || !known.containsAll(numbers)) {
      throw block.error(
          "lanes",
          "must list lanes of %s, from 1 (outermost) to %d."
              .formatted(segment.id(), segment.lanes()));
    }
    return numbers.stream().map(number -> number.intValue() - 1).toList();
  }
}
