package org.weft.roads.drawn;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.risk.BuiltInEquations;
import org.weft.model.road.Corridor;
import org.weft.model.table.CsvWriter;

/** Writes a drawn road as a scenario and a demand table. */
final class RoadText {
  private RoadText() {}

  static String settings(
      String name, DrawnDemand demand, DrawnFleet fleet, RoadGenerator.Traffic traffic) {
    return String.format(
            Locale.ROOT,
            """
      # Drivers: %s. Peak: %s. Traffic: %s.
      format = 1
      corridor {
        speed-limit = %d
        ramp-speed-limit = 60
        segments = [
          %s
        ]
      }
      demand = "%s.csv"
      fleet {
        cav-share = %.1f
        hdv-compliance = %.1f
        cav { tau = %.2f, sigma = 0.1, speedDev = 0, %s }
        hdv { tau = %.2f, sigma = 0.5, speedDev = 0.1, %s }
      }
      """,
            Settings.nameOf(fleet.population()),
            Settings.nameOf(demand.profile().shape()),
            Settings.nameOf(traffic),
            demand.layout().speedLimitKmh(),
            String.join("\n    ", segments(demand.layout())),
            name,
            fleet.cavShare(),
            fleet.hdvCompliance(),
            fleet.cavHeadwayS(),
            fleet.population().attributes(),
            fleet.hdvHeadwayS(),
            fleet.population().attributes())
        + (demand.layout().isMph() ? "limits.unit = mph\n" : "");
  }

  static String incident(DrawnIncident incident) {
    return String.format(
        Locale.ROOT,
        "incidents = [{ at = \"%s\", for = %dm, segment = d%d, lanes = [%d] }]\n",
        TimeOfDay.format(DrawnDemand.START_S + 60 * incident.startMin()),
        incident.durationMin(),
        incident.bottleneck() + 1,
        incident.lane());
  }

  static String demandTable(DrawnDemand demand) {
    List<DrawnBottleneck> bottlenecks = demand.layout().bottlenecks();
    List<String> header = new ArrayList<>(List.of("time", Corridor.MAIN_ENTRY));
    for (int b = 0; b < bottlenecks.size(); b++) {
      header.addAll(ramps(bottlenecks.get(b), "on" + (b + 1), "off" + (b + 1)));
      if (bottlenecks.get(b).exitFlow() > 0) {
        header.add("exit" + (b + 1));
      }
    }
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.to(text, header)) {
      for (int row = 0; row < demand.rows(); row++) {
        List<Object> values = new ArrayList<>();
        values.add(TimeOfDay.format(DrawnDemand.START_S + row * DrawnDemand.ROW_S));
        values.add(Math.round(demand.mainline(row)));
        for (int b = 0; b < bottlenecks.size(); b++) {
          long on = Math.round(demand.onRamp(row, b));
          long off = Math.round(demand.offRamp(row, b));
          values.addAll(ramps(bottlenecks.get(b), on, off));
          if (bottlenecks.get(b).exitFlow() > 0) {
            values.add(Math.round(demand.exit(row, b)));
          }
        }
        csv.row(values);
      }
    }
    return text.toString();
  }

  /** The values of those ramps that a bottleneck has. */
  private static <T> List<T> ramps(DrawnBottleneck bottleneck, T on, T off) {
    return switch (bottleneck.kind()) {
      case WEAVE -> List.of(on, off);
      case MERGE -> List.of(on);
      case LANE_DROP -> List.of();
    };
  }

  private static List<String> segments(RoadLayout layout) {
    List<String> lines = new ArrayList<>();
    lines.add(segment("s1", layout.entryM(), layout.entryLanes(), ""));
    for (int n = 1; n <= layout.bottlenecks().size(); n++) {
      DrawnBottleneck b = layout.bottlenecks().get(n - 1);
      if (b.earlyGantryM() > 0) {
        lines.add(segment("e" + n, b.earlyGantryM(), b.upstreamLanes(), ", gantry = true"));
      }
      if (b.hasGantry()) {
        lines.add(segment("g" + n, b.gantryM(), b.upstreamLanes(), ", gantry = true"));
        lines.add(segment("a" + n, b.approachM(), b.upstreamLanes(), ""));
      }
      String on =
          String.format(
              Locale.ROOT,
              ", on-ramp { id = on%d, metered = %b, storage = %d }",
              n,
              b.isMetered(),
              b.storage());
      String off = String.format(Locale.ROOT, ", off-ramp { id = off%d }", n);
      // Risk equations make a segment watched, so a lane drop's gantry serves it too.
      String keys = String.join("", ramps(b, on, off)) + ", risk = " + BuiltInEquations.GENERAL;
      lines.add(segment("b" + n, b.lengthM(), b.throughLanes() + 1, keys));
      String exit = b.exitFlow() > 0 ? ", off-ramp { id = exit" + n + " }" : "";
      lines.add(segment("d" + n, b.downstreamM(), b.throughLanes(), exit));
    }
    return lines;
  }

  private static String segment(String id, int lengthM, int lanes, String otherKeys) {
    return String.format(
        Locale.ROOT, "{ id = %s, length = %d, lanes = %d%s }", id, lengthM, lanes, otherKeys);
  }
}
