package org.weft.roads.importer;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigUtil;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.weft.model.input.BadInputException;
import org.weft.model.risk.BuiltInEquations;

/** Writes a plan as a scenario file that is meant to be read and edited. */
record ScenarioWriter(
    CorridorPlan plan, RoadLimits limits, DriverMix drivers, SumoConfiguration configuration) {
  static final String DEMAND_FILE = "demand.csv";

  private static final int SHORTEST_SEGMENT_M = 20;
  private static final int LONGEST_SEGMENT_M = 50_000;
  private static final int MOST_STORAGE = 10_000;
  private static final int HIGHEST_CAPACITY_VEH_H = 20_000;
  private static final int LOWEST_RAMP_LIMIT_KMH = 10;
  private static final int USUAL_RAMP_LIMIT_KMH = 60;
  private static final int HIGHEST_RAMP_LIMIT_KMH = 200;
  private static final int NOTE_WIDTH = 96;

  /** Everything but the network block. */
  String write(List<String> notes) {
    double limitKmh = limits.highestKmh();
    double signedKmh =
        plan.segments().stream()
            .filter(plan::hasGantry)
            .mapToDouble(limits::limitKmh)
            .min()
            .orElse(limitKmh);
    return """
        # Written by weft import, to be edited.
        %s
        format = 1

        corridor {
          # km/h, whatever the signs show.
          speed-limit = %s
          ramp-speed-limit = %s
          # A segment's edges are its SUMO edges, upstream first. Lanes line up at the median, and
          # an edge's extra outer lanes count to lane 1.
          # An on-ramp's edges are where its queue is measured, with the vehicles that wait to enter
          # there. Its meter stands at the end of meter-edge, if you set metered = true.
          # An off-ramp's edges are those by which it leaves.
          segments = [
        %s
          ]
        }

        # Counted from the routes. Controllers forecast with it, and SUMO runs the routes themselves.
        demand = "%s"

        # Your own vehicle types drive. These shares only decide how many drivers obey a sign.
        fleet { cav-share = 0, hdv-compliance = 0.8 }

        # What signs show: kmh or mph.
        limits.unit = %s
        # Half of the lowest limit under a gantry, in that unit.
        limits.min-speed = %s

        sumo.step = %sms
        %s"""
        .formatted(
            notes.stream().map(ScenarioWriter::comment).collect(joining()),
            number(limitKmh),
            rampLimitKmh(),
            plan.segments().stream()
                .map(segment -> segment(segment, limitKmh))
                .collect(joining("\n")),
            DEMAND_FILE,
            limits.unit().name().toLowerCase(Locale.ROOT),
            limits.lowestSign(signedKmh),
            configuration.hasUsableStep() ? Math.round(1000 * configuration.stepS()) : 1000,
            capacity(limitKmh));
  }

  private long rampLimitKmh() {
    double limitMs =
        plan.segments().stream()
            .flatMap(segment -> plan.onRamp(segment).stream())
            .mapToDouble(Ramp::speedLimitMs)
            .average()
            .orElse(USUAL_RAMP_LIMIT_KMH / 3.6);
    return Math.max(
        LOWEST_RAMP_LIMIT_KMH, Math.min(HIGHEST_RAMP_LIMIT_KMH, Math.round(3.6 * limitMs)));
  }

  private String capacity(double limitKmh) {
    OptionalLong capacityVehH = drivers.lowCapacityVehH(limitKmh);
    return capacityVehH.isEmpty()
        ? ""
        : """
        # The veh/h that a lane carries with your drivers' gaps. The rules' estimate starts from it.
        critical-density.capacity = %s
        """
            .formatted(capacityVehH.getAsLong());
  }

  private String segment(ImportedSegment segment, double corridorLimitKmh) {
    if (segment.lengthM() > LONGEST_SEGMENT_M) {
      throw new BadInputException(
          configuration.net().toString(),
          "the edge \"%s\" is longer than the 50 km that a segment may have. Split it in netedit."
              .formatted(segment.id()));
    }
    List<String> fields = new ArrayList<>();
    fields.add("id = " + ConfigUtil.quoteString(segment.id()));
    fields.add("length = " + Math.max(SHORTEST_SEGMENT_M, Math.round(segment.lengthM())));
    fields.add("lanes = " + segment.lanes());
    if (limits.limitKmh(segment) != corridorLimitKmh) {
      fields.add("speed-limit = " + number(limits.limitKmh(segment)));
    }
    if (plan.hasGantry(segment)) {
      fields.add("gantry = true");
    }
    if (segment.isWeave() || plan.isBottleneck(segment)) {
      fields.add("risk = " + BuiltInEquations.GENERAL);
    }
    fields.add("edges = " + list(segment.edges()));
    List<String> lines = new ArrayList<>(List.of(String.join(", ", fields)));
    plan.onRamp(segment).ifPresent(ramp -> lines.add(onRamp(segment, ramp)));
    if (!segment.leaving().isEmpty()) {
      lines.add(
          "off-ramp { id = %s, edges = %s }"
              .formatted(ConfigUtil.quoteString(segment.offRampId()), list(segment.leaving())));
    }
    return "    { " + String.join("\n      ", lines) + " }";
  }

  private String onRamp(ImportedSegment segment, Ramp ramp) {
    return "on-ramp { id = %s, metered = %s, storage = %s, capacity = %s\n        %sedges = %s }"
        .formatted(
            ConfigUtil.quoteString(segment.onRampId()),
            plan.isMetered(segment),
            Math.max(1, Math.min(MOST_STORAGE, ramp.storage())),
            Math.min(HIGHEST_CAPACITY_VEH_H, ramp.capacityVehH()),
            meterEdge(ramp.meterEdges()),
            list(ramp.edges()));
  }

  private static String meterEdge(List<String> edges) {
    return switch (edges.size()) {
      case 0 -> "";
      case 1 -> "meter-edge = " + ConfigUtil.quoteString(edges.get(0)) + ", ";
      default -> "meter-edge = " + list(edges) + ", ";
    };
  }

  /** Six decimals give any whole number of mph exactly. */
  static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(6, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  static String list(Collection<String> ids) {
    return ids.stream().map(ConfigUtil::quoteString).collect(joining(", ", "[", "]"));
  }

  private static String comment(String note) {
    String oneLine = note.replaceAll("\\s+", " ");
    return "#\n" + oneLine.replaceAll("(.{1," + NOTE_WIDTH + "}|\\S+)(?: |$)", "# $1\n");
  }
}
