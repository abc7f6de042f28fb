package org.weft.reports.page;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.model.control.Limits;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OffRamp;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Incident;
import org.weft.model.scenario.Scenario;

/** The road from above, with its lanes, signs and meters. A slider runs through its frames. */
@SuppressWarnings("UnusedVariable") // Jackson reads the fields.
public final class CorridorFigure implements Figure {
  /**
   * The road in one control step, in {@link Corridor}'s numbering.
   *
   * @param timeS when the step began, in seconds from midnight
   * @param speeds km/h by cell
   * @param queues vehicles by entry, at its end
   * @param applied the command by actuator
   * @param sources the {@link Decider} by actuator
   * @param reasons why, by actuator
   */
  public record Frame(
      int timeS,
      double[] speeds,
      double[] queues,
      double[] applied,
      List<String> sources,
      List<String> reasons) {
    /** The same, with signs' commands in the unit that they show, and NaN for a blank sign. */
    public Frame displayed(Corridor corridor, Limits limits) {
      double[] commands =
          IntStream.range(0, applied.length)
              .mapToDouble(
                  a -> isBlank(corridor, limits, a) ? Double.NaN : limits.displayed(a, applied[a]))
              .toArray();
      return new Frame(timeS, speeds, queues, commands, sources, reasons);
    }

    private boolean isBlank(Corridor corridor, Limits limits, int actuator) {
      // A command that was read from a table may have been rounded down.
      return corridor.actuators().get(actuator) instanceof Actuator.Sign
          && !limits.isLowered(actuator, applied[actuator] + 1e-4);
    }
  }

  private record Stretch(
      String id,
      double lengthM,
      int lanes,
      int firstCell,
      int entry,
      @Nullable OnRamp onRamp,
      @Nullable OffRamp offRamp) {}

  /** The lane of a meter is -1. */
  private record Device(String id, int segment, int lane) {}

  @JsonProperty private final String title;
  @JsonProperty private final Axis scale;
  @JsonProperty private final List<Stretch> segments = new ArrayList<>();
  @JsonProperty private final List<Device> devices;
  @JsonProperty private final List<Frame> frames;
  @JsonProperty private final int shown;
  @JsonProperty private final int stepS;
  @JsonProperty private final String signUnit;
  @JsonProperty private final List<Incident> incidents;

  /** Draws a corridor at one of its frames, or bare if there is none. */
  public CorridorFigure(String title, Scenario scenario, List<Frame> frames, int shown) {
    Corridor corridor = scenario.corridor();
    Limits limits = Limits.of(scenario);
    this.title = title;
    this.frames = frames.stream().map(frame -> frame.displayed(corridor, limits)).toList();
    signUnit = limits.unit().label();
    incidents = scenario.incidents();
    this.shown = shown;
    stepS = scenario.timing().stepS();
    scale = speedScale(corridor);
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      segments.add(
          new Stretch(
              segment.id(),
              segment.lengthM(),
              segment.lanes(),
              corridor.cell(m, 0),
              corridor.entryAt(m),
              segment.onRamp().orElse(null),
              segment.offRamp().orElse(null)));
    }
    devices = corridor.actuators().stream().map(CorridorFigure::deviceOf).toList();
  }

  /** From standstill to the road's highest limit. */
  static Axis speedScale(Corridor corridor) {
    double limit =
        corridor.segments().stream().mapToDouble(Segment::speedLimitKmh).max().orElseThrow();
    return Axis.of("Speed (km/h)").between(0, Math.ceil(limit));
  }

  private static Device deviceOf(Actuator actuator) {
    int lane = actuator instanceof Actuator.Sign sign ? sign.lane() : -1;
    return new Device(actuator.id(), actuator.segment(), lane);
  }
}
