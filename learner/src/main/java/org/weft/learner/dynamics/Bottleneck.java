package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * One bottleneck of a road, with the stretch before it. The last one also has the rest of the road.
 *
 * @param position its place among the road's bottlenecks, from 0
 * @param segment its index
 * @param first the stretch's first segment
 * @param end the segment after the stretch
 * @param meter its meter among the actuators, if it has one
 * @param signs its gantry's signs among the actuators, outermost first
 */
public record Bottleneck(
    int position, int segment, int first, int end, OptionalInt meter, List<Integer> signs) {
  /**
   * A road's bottlenecks, upstream first.
   *
   * @throws BadInputException if the dynamics model cannot describe the road
   */
  public static List<Bottleneck> allOf(Scenario road) {
    Corridor corridor = road.corridor();
    List<Integer> segments =
        corridor.actuators().stream().map(Actuator::bottleneck).distinct().sorted().toList();
    if (segments.isEmpty()) {
      throw new BadInputException(
          road.name(), "there is nothing to control. Add a gantry or a metered on-ramp.");
    }
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      if ((segment.onRamp().isPresent() || segment.offRamp().isPresent())
          && !segments.contains(m)) {
        throw unsupported(road, "no sign or meter serves the ramp of " + segment.id());
      }
    }
    List<Bottleneck> all = new ArrayList<>();
    for (int segment : segments) {
      int first = all.isEmpty() ? 0 : all.get(all.size() - 1).end();
      int end = all.size() == segments.size() - 1 ? corridor.segments().size() : segment + 1;
      all.add(of(road, all.size(), segment, first, end));
    }
    return List.copyOf(all);
  }

  /** The agent whose own lane is the outer one. */
  int observer() {
    return meter.orElseGet(() -> signs.get(0));
  }

  /** Its signs and its meter. */
  List<Integer> actuators() {
    return Stream.concat(signs.stream(), meter.stream().boxed()).toList();
  }

  /** Its rate among all actuators' commands. Without a meter, it is open. */
  Scalar rateIn(List<Scalar> commands) {
    return meter.isPresent() ? commands.get(meter.getAsInt()) : Scalar.of(1);
  }

  private static Bottleneck of(Scenario road, int position, int segment, int first, int end) {
    List<Actuator> actuators = road.corridor().actuators();
    OptionalInt meter = OptionalInt.empty();
    List<Integer> signs = new ArrayList<>();
    for (int a = 0; a < actuators.size(); a++) {
      Actuator actuator = actuators.get(a);
      if (actuator.bottleneck() == segment && actuator instanceof Actuator.Sign sign) {
        if (sign.lane() != signs.size()) {
          throw unsupported(road, "two gantries serve " + road.corridor().segment(segment).id());
        }
        signs.add(a);
      } else if (actuator.bottleneck() == segment) {
        meter = OptionalInt.of(a);
      }
    }
    return new Bottleneck(position, segment, first, end, meter, List.copyOf(signs));
  }

  private static BadInputException unsupported(Scenario road, String reason) {
    return new BadInputException(
        road.name(),
        "the dynamics model cannot describe it, because "
            + reason
            + ". Use \"weft train\" on this road.");
  }
}
