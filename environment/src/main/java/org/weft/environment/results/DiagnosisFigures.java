package org.weft.environment.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Cause;
import org.weft.model.control.Diagnosis.Origin;
import org.weft.model.control.Diagnosis.Reach;
import org.weft.model.input.Settings;

/** A {@link Diagnosis} in a {@code summary.json}. What was not measured is null. */
public final class DiagnosisFigures {
  /** The mean time of the finished trips. */
  public static final String MEAN_TRAVEL_TIME = "mean_travel_time_s";

  /** Their 95th percentile. */
  public static final String P95_TRAVEL_TIME = "p95_travel_time_s";

  /** The delay of the vehicles that came along the mainline. */
  public static final String MAINLINE_DELAY = "mainline_delay_veh_h";

  /** The delay of those that came by an on-ramp. */
  public static final String RAMP_DELAY = "ramp_delay_veh_h";

  /** The fuel burnt. */
  public static final String FUEL = "fuel_kg";

  /** The carbon dioxide given off. */
  public static final String CO2 = "co2_kg";

  /** The figures by which runs are compared. */
  public static final List<String> MEASURES =
      List.of(MAINLINE_DELAY, RAMP_DELAY, MEAN_TRAVEL_TIME, P95_TRAVEL_TIME, FUEL, CO2);

  private static final String BOTTLENECKS = "bottlenecks";
  private static final String ORIGINS = "origins";
  private static final String OTHER_DELAY = "other_delay_veh_h";
  private static final String WAITING_TO_ENTER = "waiting_to_enter_veh_h";
  private static final String DELAY = "delay_veh_h";

  private DiagnosisFigures() {}

  /** Adds its keys to an object. */
  public static void put(ObjectNode figures, Diagnosis diagnosis) {
    put(figures, MAINLINE_DELAY, diagnosis.mainline().delayVehH());
    put(figures, RAMP_DELAY, diagnosis.ramps().delayVehH());
    put(figures, MEAN_TRAVEL_TIME, diagnosis.meanTravelS());
    put(figures, P95_TRAVEL_TIME, diagnosis.p95TravelS());
    put(figures, FUEL, diagnosis.fuelKg());
    put(figures, CO2, diagnosis.co2Kg());
    put(figures, WAITING_TO_ENTER, diagnosis.waitingToEnterVehH());
    put(figures, OTHER_DELAY, diagnosis.otherDelayVehH());
    ArrayNode bottlenecks = figures.putArray(BOTTLENECKS);
    for (Bottleneck bottleneck : diagnosis.bottlenecks()) {
      put(bottlenecks.addObject(), bottleneck, diagnosis.shareOf(bottleneck.delayVehH()));
    }
    ObjectNode origins = figures.putObject(ORIGINS);
    diagnosis.origins().forEach(origin -> put(origins.putObject(origin.entry()), origin));
  }

  /** Reads an object's keys. Those of an earlier release have no bottleneck and no origin. */
  public static Diagnosis in(JsonNode figures) {
    return new Diagnosis(
        figures.path(BOTTLENECKS).valueStream().map(DiagnosisFigures::bottleneckIn).toList(),
        number(figures, OTHER_DELAY),
        number(figures, WAITING_TO_ENTER),
        figures
            .path(ORIGINS)
            .propertyStream()
            .map(origin -> originIn(origin.getKey(), origin.getValue()))
            .toList(),
        number(figures, MEAN_TRAVEL_TIME),
        number(figures, P95_TRAVEL_TIME),
        number(figures, FUEL),
        number(figures, CO2));
  }

  /** Sets a figure, to null if it was not measured. */
  public static void put(ObjectNode figures, String key, double value) {
    figures.put(key, Double.isNaN(value) ? null : Double.valueOf(value));
  }

  private static void put(ObjectNode figures, Bottleneck bottleneck, double share) {
    figures.put("segment", bottleneck.segment()).put("cause", Settings.nameOf(bottleneck.cause()));
    put(figures, DELAY, bottleneck.delayVehH());
    put(figures, "share", share);
    Breakdown breakdown = bottleneck.breakdown();
    put(figures, "breakdown_share", breakdown.share());
    put(figures, "breakdown_s", breakdown.timeS());
    put(figures, "queued_s", breakdown.durationS());
    put(figures, "flow_before_veh_h", breakdown.flowBeforeVehH());
    put(figures, "flow_after_veh_h", breakdown.flowAfterVehH());
    Reach reach = bottleneck.reach();
    reach.meters().forEach(figures.putArray("meters")::add);
    reach.gantries().forEach(figures.putArray("gantries")::add);
    figures.put("ramp_for_meter", reach.rampForMeter().isEmpty() ? null : reach.rampForMeter());
    figures.put(
        "segment_for_gantry", reach.segmentForGantry().isEmpty() ? null : reach.segmentForGantry());
  }

  private static void put(ObjectNode figures, Origin origin) {
    put(figures, "vehicles", origin.vehicles());
    put(figures, DELAY, origin.delayVehH());
    put(figures, MEAN_TRAVEL_TIME, origin.meanTravelS());
    put(figures, "max_wait_s", origin.longestWaitS());
    put(figures, "overflow_veh", origin.overflowVeh());
  }

  private static Bottleneck bottleneckIn(JsonNode figures) {
    return new Bottleneck(
        figures.path("segment").asText(),
        Arrays.stream(Cause.values())
            .filter(cause -> Settings.nameOf(cause).equals(figures.path("cause").asText()))
            .findFirst()
            .orElse(Cause.UNKNOWN),
        number(figures, DELAY),
        new Breakdown(
            number(figures, "breakdown_share"),
            number(figures, "breakdown_s"),
            number(figures, "queued_s"),
            number(figures, "flow_before_veh_h"),
            number(figures, "flow_after_veh_h")),
        new Reach(
            figures.path("meters").valueStream().map(JsonNode::asText).toList(),
            figures.path("gantries").valueStream().map(JsonNode::asText).toList(),
            figures.path("ramp_for_meter").asText(""),
            figures.path("segment_for_gantry").asText("")));
  }

  private static Origin originIn(String entry, JsonNode figures) {
    return new Origin(
        entry,
        number(figures, "vehicles"),
        number(figures, DELAY),
        number(figures, MEAN_TRAVEL_TIME),
        number(figures, "max_wait_s"),
        number(figures, "overflow_veh"));
  }

  private static double number(JsonNode figures, String key) {
    return figures.path(key).asDouble(Double.NaN);
  }
}
