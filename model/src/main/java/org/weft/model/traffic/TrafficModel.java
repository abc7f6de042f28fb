package org.weft.model.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;

/**
 * L-METANET (Eqs. 1–20), and METANET as its case of one cell for each segment. This is the
 * reference that the vector model is tested against. It holds the state and moves flows between
 * cells, and {@link Equations} has the arithmetic. Units are kilometres, hours and vehicles.
 */
public final class TrafficModel {
  private final Grid grid;
  private final Corridor corridor;
  private final CellConstants[] cells;
  private final LaneLimitEffects laneLimits;
  private final LaneChanges laneChanges;
  private final LaneClosures closures;
  private final double compliance;
  private final double dt;

  private final double[] density;
  private final double[] speed;
  private final double[] queue;

  private final double[] limit;
  private final double[] originCapacity;
  private final double[] rate;

  private final double[] flow;
  private final double[] inflow;
  private final double[] rampFlowPerLane;
  private final double[] nextSpeed;

  /** By segment, the factor on k_cr during this sample. */
  private final double[] criticalDensityFactor;

  /** An empty road without control. */
  public TrafficModel(Grid grid, Parameters parameters) {
    this.grid = grid;
    corridor = grid.corridor();
    cells = CellConstants.all(grid, parameters);
    laneLimits = new LaneLimitEffects(grid, cells);
    laneChanges = new LaneChanges(grid, cells, laneLimits);
    closures = new LaneClosures(grid, cells);
    compliance = grid.compliance();
    dt = grid.stepH();
    TrafficState empty = TrafficState.empty(corridor).on(grid);
    density = empty.density();
    speed = empty.speed();
    queue = empty.queue();
    limit = new double[cells.length];
    Arrays.fill(limit, Double.POSITIVE_INFINITY);
    originCapacity = new double[grid.endCell(0)];
    Arrays.setAll(originCapacity, c -> cells[c].originCapacity());
    rate = new double[queue.length];
    Arrays.fill(rate, 1);
    flow = new double[cells.length];
    inflow = new double[cells.length];
    nextSpeed = new double[cells.length];
    criticalDensityFactor = new double[grid.segmentCount()];
    rampFlowPerLane = new double[grid.segmentCount()];
  }

  /** Starts from a state. */
  public void reset(TrafficState state) {
    TrafficState own = state.on(grid);
    System.arraycopy(own.density(), 0, density, 0, density.length);
    System.arraycopy(own.speed(), 0, speed, 0, speed.length);
    System.arraycopy(own.queue(), 0, queue, 0, queue.length);
  }

  /** Sets the commands, by actuator. They hold until the next call. */
  public void setCommands(double[] commands) {
    laneLimits.setCommands(commands);
    List<Actuator> actuators = corridor.actuators();
    for (int a = 0; a < commands.length; a++) {
      if (actuators.get(a) instanceof Actuator.Meter meter) {
        rate[meter.entry()] = commands[a];
      } else if (actuators.get(a) instanceof Actuator.Sign sign) {
        int c = grid.cellOf(sign);
        limit[c] = cells[c].limitSpeed() * grid.limitUnder(a, sign, commands);
        if (sign.segment() == 0) {
          originCapacity[c] = cells[c].originCapacityUnder(limit[c], compliance);
        }
      }
    }
  }

  /** Blocks the lanes that pass a test of the corridor's cell, and opens the others. */
  public void setBlockedLanes(IntPredicate isBlocked) {
    closures.set(isBlocked);
  }

  /** Runs for one sample of the scenario's timing. */
  public SampleMeans advance(Boundary boundary) {
    return advance(boundary, segment -> 1);
  }

  /** The same, with a factor on each segment's k_cr. */
  public SampleMeans advance(Boundary boundary, IntToDoubleFunction capacityFactor) {
    SampleMeans means = new SampleMeans(grid);
    Arrays.setAll(
        criticalDensityFactor,
        m ->
            capacityFactor.applyAsDouble(m)
                * laneLimits.criticalDensityFactor(m, density[laneLimits.approachTo(m)]));
    for (int m : grid.bottlenecks()) {
      int approach = laneLimits.approachTo(m);
      criticalDensityFactor[m] *= cells[approach].queueFactorAt(density[approach]);
    }
    for (int step = 0; step < grid.stepsPerSample(); step++) {
      send(boundary);
      means.addState(density, speed, flow, queue);
      Arrays.fill(inflow, 0);
      for (int m = 0; m < grid.segmentCount(); m++) {
        passOn(m, boundary, means);
      }
      means.addEntryFlow(0, admitMainline(boundary.arrivals()[0]));
      for (int entry = 1; entry < queue.length; entry++) {
        means.addEntryFlow(entry, admitRamp(entry, boundary.arrivals()[entry]));
      }
      for (int m = 0; m < grid.segmentCount(); m++) {
        if (closures.affects(m)) {
          closures.divert(m, inflow);
        }
      }
      for (int c = 0; c < cells.length; c++) {
        nextSpeed[c] = nextSpeed(c, densityAhead(c, boundary));
      }
      System.arraycopy(nextSpeed, 0, speed, 0, speed.length);
      conserve(means);
    }
    return means;
  }

  /** The state now. */
  public TrafficState state() {
    double[] laneDensity = new double[corridor.cellCount()];
    double[] laneSpeed = new double[corridor.cellCount()];
    Arrays.setAll(laneDensity, lane -> density[grid.covering(lane)]);
    Arrays.setAll(laneSpeed, lane -> speed[grid.covering(lane)]);
    return new TrafficState(laneDensity, laneSpeed, queue.clone());
  }

  /** The vehicles in an entry's queue now. */
  public double queue(int entry) {
    return queue[entry];
  }

  /** The vehicles on the mainline now. */
  public double vehiclesOnRoad() {
    double vehicles = 0;
    for (int c = 0; c < cells.length; c++) {
      vehicles += density[c] * cells[c].length() * grid.width(grid.segmentOf(c));
    }
    return vehicles;
  }

  /** The mean number of vehicles in a segment beyond those that its flow takes in free flow. */
  public double vehiclesDelayed(SampleMeans means, int segment) {
    double delayed = 0;
    for (int lane = corridor.cell(segment, 0); lane < corridor.cell(segment + 1, 0); lane++) {
      CellConstants cell = cells[grid.covering(lane)];
      double freeDensity = means.flow(lane) / cell.diagram().freeSpeed();
      delayed += Math.max(0, means.density(lane) - freeDensity) * cell.length();
    }
    return delayed;
  }

  private void send(Boundary boundary) {
    for (int c = 0; c < cells.length; c++) {
      int ahead = grid.downstream(c);
      boolean isOpen = ahead == c && boundary.densityAhead() == 0;
      flow[c] =
          isOpen
              ? density[c] * speed[c]
              : Equations.flow(density[c], speed[c], cells[ahead], densityAhead(c, boundary));
    }
    for (int m = 0; m + 1 < grid.segmentCount(); m++) {
      if (closures.affects(m + 1)) {
        holdBehindClosure(m, boundary);
      }
    }
  }

  /** Vehicles bound for a segment's off-ramp wait in the same queue as those that go on. */
  private void holdBehindClosure(int m, Boundary boundary) {
    double staying = grid.exitAt(m) < 0 ? 1 : 1 - boundary.exitShares()[grid.exitAt(m)];
    double wanted = 0;
    for (int c = grid.firstCell(m); c < grid.endCell(m); c++) {
      wanted += staying * flow[c] * grid.width(m);
    }
    double allowed = mainlineCapacity(m + 1);
    for (int c = grid.firstCell(m); c < grid.endCell(m) && wanted > allowed; c++) {
      flow[c] *= allowed / wanted;
    }
  }

  private double mainlineCapacity(int m) {
    return closures.mainlineCapacity(m, rampFlowPerLane[m] * corridor.segment(m).lanes());
  }

  /** Beyond the last segment traffic is at most critical, unless a queue was measured there. */
  private double densityAhead(int c, Boundary boundary) {
    int ahead = grid.downstream(c);
    double leaving = Math.min(density[c], cells[c].diagram().criticalDensity());
    return ahead == c
        ? Math.max(leaving, boundary.densityAhead())
        : density[closures.nearestOpen(ahead)];
  }

  /** Eq. 2: a segment's flow changes lanes, and then leaves or enters the next segment. */
  private void passOn(int m, Boundary boundary, SampleMeans means) {
    laneChanges.changeFreely(m, density, speed, flow);
    int exit = grid.exitAt(m);
    if (exit >= 0) {
      means.addExitFlow(exit, laneChanges.leave(m, boundary.exitShares()[exit]));
    }
    laneChanges.mergeEndingLanes(m);
    for (int c = grid.firstCell(m); c < grid.endCell(m); c++) {
      double sent = laneChanges.arriving[c] * grid.width(m);
      if (m + 1 == grid.segmentCount()) {
        means.addEndFlow(sent);
      } else {
        inflow[grid.downstream(c)] += sent / grid.width(m + 1);
      }
    }
    int first = grid.firstCell(m);
    for (int c = first + grid.newCells(m) - 1; c >= first; c--) {
      inflow[c] = cells[c].newLaneShare() * inflow[c + 1];
      inflow[c + 1] -= inflow[c];
    }
  }

  /** Eqs. 8–11 at the mainline's start, where each lane takes in proportion to its room. */
  private double admitMainline(double arrivals) {
    double supply = 0;
    for (int c = 0; c < originCapacity.length; c++) {
      supply += originCapacity[c] * cells[c].room(density[c]) * grid.width(0);
    }
    double admitted = admit(0, arrivals, Math.min(supply, mainlineCapacity(0)));
    for (int c = 0; c < originCapacity.length && admitted > 0; c++) {
      inflow[c] += admitted * originCapacity[c] * cells[c].room(density[c]) / supply;
    }
    return admitted;
  }

  /** Eqs. 6–11 at an on-ramp. A rate is a share of capacity, as it is at a real signal. */
  private double admitRamp(int entry, double arrivals) {
    int m = corridor.entrySegment(entry);
    int c = grid.firstCell(m);
    int joined = closures.nearestOpen(c);
    double supply =
        grid.rampCapacity(m) * Math.min(rate[entry], cells[joined].room(density[joined]));
    double admitted = admit(entry, arrivals, Math.min(supply, closures.rampCapacity(m)));
    inflow[c] += admitted / grid.width(m);
    if (cells[c].earlyMergeShare() > 0) {
      double space = (cells[c + 1].jamDensity() - density[c + 1]) / CellConstants.LAST_GAPS_VEH_KM;
      double early = cells[c].earlyMergeShare() * admitted * Math.max(0, Math.min(1, space));
      inflow[c] -= early;
      inflow[c + 1] += early;
    }
    laneChanges.into[c] += admitted;
    rampFlowPerLane[m] = admitted / corridor.segment(m).lanes();
    return admitted;
  }

  private double admit(int entry, double arrivals, double supply) {
    double admitted = Equations.entryFlow(dt, arrivals, queue[entry], supply);
    queue[entry] = Equations.nextQueue(dt, arrivals, queue[entry], admitted);
    return admitted;
  }

  /**
   * A lane, its neighbours and a ramp may together offer a cell more than it has space for, and the
   * excess stays behind it.
   */
  private void conserve(SampleMeans means) {
    for (int c = cells.length - 1; c >= 0; c--) {
      double perFlow = dt / cells[c].length();
      double next = Equations.nextDensity(cells[c], dt, density[c], inflow[c], flow[c]);
      density[c] = Math.min(next, Math.max(density[c], cells[c].jamDensity()));
      if (next > density[c]) {
        double refused = (next - density[c]) / perFlow * grid.width(grid.segmentOf(c));
        int behind = grid.upstream(c);
        if (behind == c) {
          queue[0] += dt * refused;
          means.addEntryFlow(0, -refused);
        } else {
          double perLane = refused / grid.width(grid.segmentOf(behind));
          inflow[behind] += perLane;
          means.removeFlow(behind, Math.min(flow[behind], perLane));
        }
      }
    }
  }

  private double nextSpeed(int c, double kAhead) {
    CellConstants cell = cells[c];
    double k = density[c];
    double v = speed[c];
    double behind = speed[grid.upstream(c)];
    double carried = grid.kind() == ModelKind.LMETANET ? Math.sqrt(behind * v) : behind;

    double lateral =
        cell.frictionIn() * laneChanges.into[c]
            + cell.frictionOut() * laneChanges.outOf[c]
            + cell.mergeFriction() * rampFlowPerLane[grid.segmentOf(c)];

    double desired =
        cell.diagram().speed(k / criticalDensityFactor[grid.segmentOf(c)], limit[c], compliance);
    return Equations.nextSpeed(cell, dt, k, v, kAhead, desired, carried, lateral);
  }
}
