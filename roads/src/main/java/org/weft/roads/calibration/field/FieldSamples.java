package org.weft.roads.calibration.field;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.field.Station;
import org.weft.model.input.TimeOfDay;
import org.weft.model.traffic.Boundary;
import org.weft.model.traffic.TrafficState;
import org.weft.roads.calibration.RecordedSample;
import org.weft.roads.calibration.Recording;
import org.weft.roads.calibration.field.FieldRoad.RoadSegment;

/**
 * Turns readings into samples. The first and last mainline stations are the model's boundaries, so
 * only those between them are fitted and scored.
 */
final class FieldSamples {
  private static final int STATE_S = 120;
  private static final int EXIT_SHARE_S = 300;
  private static final double SPEED_WITHOUT_DATA_KMH = 100;

  private final FieldRoad road;
  private final Readings readings;
  private final RampBalance balance;
  private final List<List<Station>> nearest;
  private final Map<Station, double[]> flows = new HashMap<>();
  private final int cells;
  private final double[] noQueues;

  FieldSamples(FieldRoad road, Readings readings, RampBalance balance) {
    this.road = road;
    this.readings = readings;
    this.balance = balance;
    nearest = road.segments().stream().map(road::stationsNear).toList();
    cells = nearest.stream().mapToInt(stations -> stations.get(0).lanes()).sum();
    readings.lanes().keySet().forEach(station -> flows.put(station, flowWithoutGaps(station)));
    noQueues = new double[entryFlows(0, 1).length];
  }

  /** A period that follows no measured one starts from its own first reading. */
  Recording recording(Coverage.Span period, boolean followsReadings) {
    int from = period.from();
    int to = period.to();
    int startS = readings.startS() + from * readings.intervalS();
    int endS = readings.startS() + to * readings.intervalS();
    return new Recording(
        TimeOfDay.format(startS) + " to " + TimeOfDay.format(endS),
        startS,
        readings.intervalS(),
        state(followsReadings ? from - 1 : from),
        IntStream.range(from, to)
            .mapToObj(i -> new RecordedSample(new double[0], boundary(i), seen(i), state(i)))
            .toList());
  }

  /** Mean veh/h over a period, by entry. */
  double[] entryFlows(int from, int to) {
    return Stream.concat(
            Stream.of(List.of(road.first())), road.segments().stream().map(RoadSegment::onRamps))
        .filter(stations -> !stations.isEmpty())
        .mapToDouble(stations -> flow(stations, from, to))
        .toArray();
  }

  /** Mean veh/h over a period, by off-ramp. */
  double[] exitFlows(int from, int to) {
    return road.segments().stream()
        .filter(segment -> !segment.offRamps().isEmpty())
        .mapToDouble(segment -> flow(segment.offRamps(), from, to))
        .toArray();
  }

  private Boundary boundary(int interval) {
    int reach = readings.intervalsIn(EXIT_SHARE_S) / 2;
    int from = interval - reach;
    int to = interval + reach + 1;
    DoubleStream.Builder shares = DoubleStream.builder();
    double reaching = flow(List.of(road.first()), from, to);
    for (RoadSegment segment : road.segments()) {
      reaching += flow(segment.onRamps(), from, to);
      if (!segment.offRamps().isEmpty()) {
        double leaving = Math.min(reaching, flow(segment.offRamps(), from, to));
        shares.add(reaching > 0 ? leaving / reaching : 0);
        reaching -= leaving;
      }
    }
    double densityAhead =
        readings.of(road.last()).stream()
            .mapToDouble(lane -> readings.mean(lane::density, interval - 1, interval + 1))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return new Boundary(entryFlows(interval, interval + 1), shares.build().toArray(), densityAhead);
  }

  private RecordedSample.Observation seen(int interval) {
    double[] unmeasured = new double[cells];
    Arrays.fill(unmeasured, Double.NaN);
    RecordedSample.Observation seen =
        new RecordedSample.Observation(unmeasured, unmeasured.clone());
    int firstCell = 0;
    for (int m = 0; m < nearest.size(); m++) {
      Station station = nearest.get(m).get(0);
      boolean isBoundary = station.equals(road.first()) || station.equals(road.last());
      if (road.segments().get(m).station().isPresent() && !isBoundary) {
        for (int lane = 0; lane < station.lanes(); lane++) {
          Readings.Lane detector = readings.of(station).get(lane);
          seen.density()[firstCell + lane] = detector.density(interval);
          seen.flow()[firstCell + lane] = detector.flow()[interval];
        }
      }
      firstCell += station.lanes();
    }
    return seen;
  }

  /** Each cell takes the last two minutes of the nearest detector that worked in its lane. */
  private TrafficState state(int interval) {
    int from = interval + 1 - readings.intervalsIn(STATE_S);
    double[] density = new double[cells];
    double[] speed = new double[cells];
    Arrays.fill(speed, SPEED_WITHOUT_DATA_KMH);
    int cell = 0;
    for (List<Station> stations : nearest) {
      for (int fromMedian = stations.get(0).lanes(); fromMedian > 0; fromMedian--, cell++) {
        for (Station station : stations) {
          Readings.Lane lane = readings.of(station).get(Math.max(0, station.lanes() - fromMedian));
          double k = readings.mean(lane::density, from, interval + 1);
          if (k > 0) {
            density[cell] = k;
            speed[cell] =
                readings.mean(
                        i -> Double.isNaN(lane.density(i)) ? Double.NaN : lane.flow()[i],
                        from,
                        interval + 1)
                    / k;
            break;
          }
        }
      }
    }
    return new TrafficState(density, speed, noQueues);
  }

  private double flow(List<Station> stations, int from, int to) {
    return stations.stream()
        .map(station -> Objects.requireNonNull(flows.get(station)))
        .mapToDouble(byInterval -> readings.mean(i -> byInterval[i], from, to))
        .sum();
  }

  /**
   * A boundary cannot have gaps. A lane without a reading is taken to carry what the working ones
   * do. An interval without any takes the flow before it, or at the start the first flow.
   */
  private double[] flowWithoutGaps(Station station) {
    double[] flow = new double[readings.intervals()];
    boolean hasStarted = false;
    for (int i = 0; i < flow.length; i++) {
      int interval = i;
      OptionalDouble perLane =
          readings.of(station).stream()
              .mapToDouble(lane -> lane.flow()[interval])
              .filter(Double::isFinite)
              .average();
      flow[i] =
          perLane.isPresent()
              ? balance.factor(station) * station.lanes() * perLane.getAsDouble()
              : flow[Math.max(0, i - 1)];
      if (perLane.isPresent() && !hasStarted) {
        hasStarted = true;
        Arrays.fill(flow, 0, i, flow[i]);
      }
    }
    return flow;
  }
}
