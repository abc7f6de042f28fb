package org.weft.environment.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.control.Diagnosis.Reach;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;

/**
 * Finds the devices that can hold traffic back from a segment. A sign or a meter only acts on what
 * has yet to pass it, so it must stand at the segment or upstream.
 */
final class DeviceReach {
  /** As far as a gantry may stand from the bottleneck that it serves. */
  private static final double REACH_M = Corridor.GANTRY_REACH_M;

  /** Drivers need about this much road after a limit to be up to speed at the bottleneck. */
  private static final double RUN_UP_M = 300;

  private DeviceReach() {}

  static Reach of(Corridor corridor, int bottleneck) {
    List<OnRamp> ramps = new ArrayList<>(corridor.segment(bottleneck).onRamp().stream().toList());
    List<String> gantries = new ArrayList<>();
    if (corridor.segment(bottleneck).gantry()) {
      gantries.add(corridor.segment(bottleneck).id());
    }
    String bestSegment = "";
    double bestMissM = Double.POSITIVE_INFINITY;
    double gapM = 0;
    for (int m = bottleneck - 1; m >= 0 && gapM <= REACH_M; m--) {
      Segment segment = corridor.segment(m);
      if (segment.gantry()) {
        gantries.add(segment.id());
      }
      if (Math.abs(gapM - RUN_UP_M) < bestMissM) {
        bestMissM = Math.abs(gapM - RUN_UP_M);
        bestSegment = segment.id();
      }
      gapM += segment.lengthM();
      if (gapM <= REACH_M) {
        segment.onRamp().ifPresent(ramps::add);
      }
    }
    List<String> meters = ramps.stream().filter(OnRamp::metered).map(OnRamp::id).toList();
    return meters.isEmpty() && gantries.isEmpty()
        ? new Reach(List.of(), List.of(), ramps.isEmpty() ? "" : ramps.get(0).id(), bestSegment)
        : new Reach(meters, List.copyOf(gantries), "", "");
  }
}
