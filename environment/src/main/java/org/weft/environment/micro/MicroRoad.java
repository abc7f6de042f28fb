package org.weft.environment.micro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.traffic.MeterTiming;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.RampShape;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Incident;

/** A {@link RoadPlan} as connected lanes, with the limits and signals that they show. */
final class MicroRoad {
  /** A ramp that has no lane of its own merges over this length. */
  private static final double DIRECT_MERGE_M = 100;

  private static final double BLOCKED_LIMIT = 0.1;

  /** Drivers learn this long after an incident's start that its lanes are closed. */
  private static final int CLOSED_AFTER_S = 15;

  final Corridor corridor;
  final RoadPlan plan;

  /** By stretch and lane. */
  final LaneSection[][] mainline;

  /** By entry, the lanes on which vehicles appear. */
  final List<List<LaneSection>> entries = new ArrayList<>();

  /** By exit, the start of each of its lanes. */
  final List<List<LaneSection>> exits = new ArrayList<>();

  /** By cell, its sections from upstream. */
  final List<List<LaneSection>> cells = new ArrayList<>();

  /** Every section, each after the one that leads to it. */
  final List<LaneSection> sections = new ArrayList<>();

  final List<ContinuousLane> lanes = new ArrayList<>();

  /** By segment, where it starts, and lastly where the road ends. */
  final double[] boundariesM;

  private final Population population;
  private final Places places;

  MicroRoad(Corridor corridor, RoadPlan plan, Population population) {
    this.corridor = corridor;
    this.plan = plan;
    this.population = population;
    places = new Places(corridor);
    mainline = new LaneSection[plan.stretches().size()][];
    boundariesM = new double[corridor.segments().size() + 1];
    Stream.generate(ArrayList<LaneSection>::new).limit(corridor.cellCount()).forEach(cells::add);
    double startM = 0;
    for (int s = 0; s < mainline.length; s++) {
      addStretch(s, startM);
      startM += plan.stretches().get(s).lengthM();
      boundariesM[segmentOf(s) + 1] = startM;
    }
    entries.add(0, List.of(mainline[plan.firstStretch()]));
    LaneRoutes.plan(this);
  }

  /** Whether an incident blocks, closes or frees its lanes at this second. */
  static boolean changesAt(List<Incident> incidents, int timeS) {
    for (Incident each : incidents) {
      if (timeS == each.startS()
          || timeS == each.startS() + CLOSED_AFTER_S
          || timeS == each.endS()) {
        return true;
      }
    }
    return false;
  }

  /** Shows the signs' commands, and blocks the lanes of the incidents at a time. */
  void setLimits(double[] commands, List<Incident> incidents, double timeS) {
    for (LaneSection section : sections) {
      Arrays.fill(section.limits, section.ownLimit);
    }
    for (int a = 0; a < commands.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Sign sign
          && commands[a] < corridor.segment(sign.segment()).speedLimitKmh()) {
        for (LaneSection section : cells.get(corridor.cell(sign.segment(), sign.lane()))) {
          section.limits[LaneSection.POSTED] = Math.min(section.ownLimit, commands[a] / 3.6);
        }
      }
    }
    Set<LaneSection> closed = new HashSet<>();
    for (Incident incident : incidents) {
      for (int lane : incident.isActiveAt(timeS) ? incident.lanes() : List.<Integer>of()) {
        for (LaneSection section : cells.get(corridor.cell(incident.segment(), lane))) {
          Arrays.fill(section.limits, BLOCKED_LIMIT);
          if (timeS >= incident.startS() + CLOSED_AFTER_S && canBeAvoided(section)) {
            closed.add(section);
          }
        }
      }
    }
    if (sections.stream().anyMatch(section -> section.closed != closed.contains(section))) {
      sections.forEach(section -> section.closed = closed.contains(section));
      LaneRoutes.plan(this);
    }
  }

  /** Switches the traffic lights at the ends of off-ramps. */
  void switchSignals(double timeS) {
    for (int exit = 0; exit < exits.size(); exit++) {
      RoadPlan.Signal signal = plan.exits().get(exit).signal().orElse(null);
      if (signal != null) {
        boolean green = timeS % signal.cycleS() < signal.greenS();
        for (LaneSection start : exits.get(exit)) {
          start.last().light = green ? MeterTiming.Light.GREEN : MeterTiming.Light.RED;
        }
      }
    }
  }

  /** No route needs it, and it does not lie between open lanes that drivers would have to cross. */
  private boolean canBeAvoided(LaneSection section) {
    Segment segment = corridor.segment(section.segment);
    return section.segment > segmentOf(plan.firstStretch())
        && segment.onRamp().isEmpty()
        && segment.offRamp().isEmpty();
  }

  private int segmentOf(int stretch) {
    return plan.stretches().get(stretch).segment();
  }

  private void addStretch(int s, double startM) {
    RoadPlan.Stretch stretch = plan.stretches().get(s);
    int m = stretch.segment();
    int entry = s == 0 || segmentOf(s - 1) < m ? corridor.entryAt(m) : -1;
    List<LaneSection> rampEnds = entry < 0 ? List.of() : addOnRamp(entry, s, startM);
    List<Integer> rampLanes = entry < 0 ? List.of() : plan.entries().get(entry).lanes();
    LaneSection[] row = new LaneSection[stretch.lanes().size()];
    for (int index = 0; index < row.length; index++) {
      RoadPlan.Lane lane = stretch.lanes().get(index);
      LaneSection before = lane.before() < 0 ? null : mainline[s - 1][lane.before()];
      if (rampLanes.contains(index)) {
        before = rampEnds.get(rampLanes.indexOf(index));
      }
      row[index] = add(before, startM, new RoadPlan.Piece(stretch.lengthM(), lane.limitMs()), s, m);
      putOnMainline(row[index], index);
      cells.get(row[index].cell).add(row[index]);
      if (index > 0) {
        row[index].outer = row[index - 1];
        row[index - 1].inner = row[index];
      }
    }
    mainline[s] = row;
    if (entry >= 0 && rampLanes.isEmpty()) {
      RoadPlan.Piece piece =
          new RoadPlan.Piece(Math.min(DIRECT_MERGE_M, stretch.lengthM()), row[0].ownLimit);
      LaneSection merge = add(rampEnds.get(0), startM, piece, s, m);
      putOnMainline(merge, 0);
      merge.inner = row[0];
    }
    if ((s + 1 == mainline.length || segmentOf(s + 1) > m) && corridor.exitAt(m) >= 0) {
      addOffRamp(corridor.exitAt(m), row);
    }
  }

  /** Lanes line up at the median, and those beyond the segment's count belong to its outermost. */
  private void putOnMainline(LaneSection section, int index) {
    int lanesHere = plan.stretches().get(section.stretch).lanes().size();
    section.index = index;
    section.segment = segmentOf(section.stretch);
    section.segmentLane =
        Math.max(0, index + corridor.segment(section.segment).lanes() - lanesHere);
    section.cell = corridor.cell(section.segment, section.segmentLane);
  }

  /** Returns the sections after the stop line. */
  private List<LaneSection> addOnRamp(int entry, int s, double noseM) {
    RoadPlan.Entry ramp = plan.entries().get(entry);
    int count = Math.max(1, ramp.lanes().size());
    OnRamp declared = corridor.segment(segmentOf(s)).onRamp().orElseThrow();
    double storageM = RampShape.storageM(declared, population.queueSpacingM() / count);
    RoadPlan.Piece storage = new RoadPlan.Piece(storageM, ramp.storageLimitMs());
    double stopLineM = noseM - ramp.merge().lengthM();
    List<LaneSection> starts = new ArrayList<>();
    List<LaneSection> ends = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      starts.add(add(null, stopLineM - storageM, storage, s, places.onRamp(entry)));
      ends.add(add(starts.get(lane), stopLineM, ramp.merge(), s, places.onRamp(entry)));
    }
    entries.add(starts);
    return ends;
  }

  private void addOffRamp(int exit, LaneSection[] row) {
    RoadPlan.Exit ramp = plan.exits().get(exit);
    List<LaneSection> starts = new ArrayList<>();
    for (int index : ramp.lanes()) {
      LaneSection from = row[index];
      LaneSection before = null;
      for (RoadPlan.Piece piece : ramp.pieces()) {
        LaneSection section =
            add(
                before,
                before == null ? from.endM : before.endM,
                piece,
                from.stretch,
                places.offRamp(exit));
        if (before == null) {
          from.exit = section;
          starts.add(section);
        }
        before = section;
      }
    }
    exits.add(starts);
  }

  private LaneSection add(
      @Nullable LaneSection before, double startM, RoadPlan.Piece piece, int stretch, int place) {
    List<DriverType> drivers = population.on(stretch);
    ContinuousLane lane = before == null ? new ContinuousLane(drivers.get(0)) : before.lane;
    LaneSection section = new LaneSection(lane, startM, piece, stretch, drivers);
    section.place = place;
    if (before == null) {
      lanes.add(lane);
    } else {
      before.next = section;
    }
    sections.add(section);
    return section;
  }
}
