package org.weft.environment.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.RampShape;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Incident;

/** A corridor as lanes, laid out as a generated SUMO network is. */
final class MicroRoad {
  /** A ramp that has no lane of its own merges over this length. */
  private static final double DIRECT_MERGE_M = 100;

  private static final double BLOCKED_LIMIT = 0.1;

  /** Drivers learn this long after an incident's start that its lanes are closed. */
  private static final int CLOSED_AFTER_S = 15;

  final Corridor corridor;
  final double rampLimit;

  /** By segment and lane. */
  final LaneSection[][] mainline;

  /** By entry, the lanes on which vehicles appear. */
  final LaneSection[][] entries;

  /** Every section, each after the one that leads to it. */
  final List<LaneSection> sections = new ArrayList<>();

  final List<ContinuousLane> lanes = new ArrayList<>();

  private final DriverType longest;

  MicroRoad(Corridor corridor, DriverType longest) {
    this.corridor = corridor;
    this.longest = longest;
    rampLimit = corridor.rampSpeedLimitKmh() / 3.6;
    mainline = new LaneSection[corridor.segments().size()][];
    entries = new LaneSection[corridor.entryCount()][];
    double startM = 0;
    for (int m = 0; m < mainline.length; m++) {
      addSegment(m, startM);
      startM += corridor.segment(m).lengthM();
    }
    entries[0] = mainline[0];
    LaneRoutes.plan(this);
  }

  /** Whether an incident blocks, closes or frees its lanes at this second. */
  static boolean changesAt(List<Incident> incidents, int timeS) {
    return incidents.stream()
        .anyMatch(
            each ->
                timeS == each.startS()
                    || timeS == each.startS() + CLOSED_AFTER_S
                    || timeS == each.endS());
  }

  /** Shows the signs' commands, and blocks the lanes of the incidents at a time. */
  void setLimits(double[] commands, List<Incident> incidents, double timeS) {
    for (LaneSection section : sections) {
      Arrays.fill(section.limits, section.ownLimit);
    }
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign) {
        mainline[sign.segment()][sign.lane()].limits[LaneSection.POSTED] = commands[a] / 3.6;
      }
    }
    Set<LaneSection> closed = new HashSet<>();
    for (Incident incident : incidents) {
      for (int lane : incident.isActiveAt(timeS) ? incident.lanes() : List.<Integer>of()) {
        LaneSection section = mainline[incident.segment()][lane];
        Arrays.fill(section.limits, BLOCKED_LIMIT);
        if (timeS >= incident.startS() + CLOSED_AFTER_S && canBeAvoided(section)) {
          closed.add(section);
        }
      }
    }
    if (sections.stream().anyMatch(section -> section.closed != closed.contains(section))) {
      sections.forEach(section -> section.closed = closed.contains(section));
      LaneRoutes.plan(this);
    }
  }

  /** No route needs it, and it does not lie between open lanes that drivers would have to cross. */
  private boolean canBeAvoided(LaneSection section) {
    Segment segment = corridor.segment(section.segment);
    return section.segment > 0 && segment.onRamp().isEmpty() && segment.offRamp().isEmpty();
  }

  private void addSegment(int m, double startM) {
    Segment segment = corridor.segment(m);
    double limit = segment.speedLimitKmh() / 3.6;
    LaneSection rampEnd = segment.onRamp().map(ramp -> addOnRamp(m, ramp, startM)).orElse(null);
    boolean rampHasLane = m > 0 && corridor.laneIn(m - 1, m, 0) < 0;
    LaneSection[] row = new LaneSection[segment.lanes()];
    for (int lane = 0; lane < row.length; lane++) {
      int upstream = m > 0 ? corridor.laneIn(m - 1, m, lane) : -1;
      LaneSection before =
          upstream >= 0 ? mainline[m - 1][upstream] : lane == 0 && rampHasLane ? rampEnd : null;
      row[lane] = add(before, startM, startM + segment.lengthM(), limit, m);
      row[lane].index = lane;
      if (lane > 0) {
        row[lane].outer = row[lane - 1];
        row[lane - 1].inner = row[lane];
      }
    }
    mainline[m] = row;
    if (rampEnd != null && !rampHasLane) {
      double endM = startM + Math.min(DIRECT_MERGE_M, segment.lengthM());
      LaneSection merge = add(rampEnd, startM, endM, limit, m);
      merge.index = 0;
      merge.inner = row[0];
    }
  }

  /** Returns the section after the stop line. */
  private LaneSection addOnRamp(int m, OnRamp ramp, double noseM) {
    double stopLineM = noseM - RampShape.METER_TO_MERGE_M;
    double startM = stopLineM - RampShape.storageM(ramp, longest.spacingM());
    LaneSection storage = add(null, startM, stopLineM, rampLimit, m);
    entries[corridor.entryAt(m)] = new LaneSection[] {storage};
    return add(storage, stopLineM, noseM, rampLimit, m);
  }

  private LaneSection add(
      @Nullable LaneSection before, double startM, double endM, double limit, int m) {
    ContinuousLane lane = before == null ? new ContinuousLane(longest) : before.lane;
    LaneSection section = new LaneSection(lane, startM, endM, limit, m);
    if (before == null) {
      lanes.add(lane);
    } else {
      before.next = section;
    }
    sections.add(section);
    return section;
  }
}
