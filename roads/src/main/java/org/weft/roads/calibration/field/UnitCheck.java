package org.weft.roads.calibration.field;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.field.StationDetectors.Source;
import org.weft.model.table.CsvWriter;

/** Warns where the mainline's readings as a whole are absurd for the units that were declared. */
final class UnitCheck {
  private static final double QUIETEST_PEAK_VEH_H = 200;
  private static final double BUSIEST_PEAK_VEH_H = 3600;
  private static final double SLOWEST_FREE_FLOW_KMH = 45;
  private static final double MOST_TOO_FAST = 0.25;

  private UnitCheck() {}

  /** The reason for which a speed above the bound is dropped. */
  static String tooFast(double maxSpeedKmh) {
    return "speed above " + CsvWriter.format(maxSpeedKmh) + " km/h";
  }

  static void warn(
      List<Source<DetectorSeries>> all, int intervalS, double maxSpeedKmh, ReadingLog log) {
    double[] flows =
        mainline(all, (lane, r) -> lane.share() * lane.series().flowVehH(r, intervalS));
    double[] speeds = mainline(all, (lane, r) -> lane.series().speedKmh(r));
    double highFlow = StatUtils.percentile(flows, 90);
    double highSpeed = StatUtils.percentile(speeds, 90);
    if (highFlow < QUIETEST_PEAK_VEH_H || highFlow > BUSIEST_PEAK_VEH_H) {
      log.warn(warning("A busy mainline lane reads as %.0f veh/h", highFlow, "flows"));
    }
    if (highSpeed < SLOWEST_FREE_FLOW_KMH) {
      log.warn(warning("Fast traffic reads as %.0f km/h", highSpeed, "speeds"));
    }
    long tooFast = log.droppedFor(tooFast(maxSpeedKmh));
    double share = (double) tooFast / (tooFast + speeds.length);
    if (share > MOST_TOO_FAST) {
      log.warn(warning("%.0f%% of the speeds are above --max-speed", 100 * share, "speeds"));
    }
  }

  private static double[] mainline(
      List<Source<DetectorSeries>> all, ToDoubleBiFunction<Source<DetectorSeries>, Integer> value) {
    return all.stream()
        .filter(lane -> lane.series().station().isMainline())
        .flatMapToDouble(
            one ->
                IntStream.range(0, one.series().size())
                    .mapToDouble(r -> value.applyAsDouble(one, r)))
        .filter(Double::isFinite)
        .toArray();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String warning(String finding, double value, String quantity) {
    return "%s. Check the unit of the %s."
        .formatted(String.format(Locale.ROOT, finding, value), quantity);
  }
}
