package org.weft.model.traffic;

/** A model's means over one sample. Cells, entries and exits have the corridor's numbers. */
public final class SampleMeans {
  private final Grid grid;
  private final double share;
  private final double[] density;
  private final double[] speed;
  private final double[] flow;
  private final double[] entryFlow;
  private final double[] exitFlow;
  private double endFlow;
  private final double[] queue;

  SampleMeans(Grid grid) {
    this.grid = grid;
    share = 1.0 / grid.stepsPerSample();
    density = new double[grid.cellCount()];
    speed = new double[grid.cellCount()];
    flow = new double[grid.cellCount()];
    entryFlow = new double[grid.corridor().entryCount()];
    queue = new double[entryFlow.length];
    exitFlow = new double[grid.corridor().exitCount()];
  }

  /** veh/km in a lane. */
  public double density(int cell) {
    return density[grid.covering(cell)];
  }

  /** veh/h in a lane. */
  public double flow(int cell) {
    return flow[grid.covering(cell)];
  }

  /** The space-mean km/h in a lane, or the model's own speed if it was empty. */
  public double speed(int cell) {
    return density(cell) > LaneChanges.TINY
        ? flow(cell) / density(cell)
        : speed[grid.covering(cell)];
  }

  /** veh/h that joined the mainline at an entry. */
  public double entryFlow(int entry) {
    return Math.max(0, entryFlow[entry]);
  }

  /** The vehicles in an entry's queue. */
  public double queue(int entry) {
    return queue[entry];
  }

  /** veh/h that left by an off-ramp. */
  public double exitFlow(int exit) {
    return exitFlow[exit];
  }

  /** veh/h that left at the mainline's end. */
  public double endFlow() {
    return endFlow;
  }

  /** The vehicles on the mainline and in every queue. */
  public double vehicles() {
    double vehicles = 0;
    for (double queued : queue) {
      vehicles += queued;
    }
    for (int c = 0; c < density.length; c++) {
      int m = grid.segmentOf(c);
      vehicles += density[c] * grid.lengthKm(m) * grid.width(m);
    }
    return vehicles;
  }

  void addState(double[] densities, double[] speeds, double[] flows, double[] queues) {
    for (int c = 0; c < density.length; c++) {
      density[c] += share * densities[c];
      speed[c] += share * speeds[c];
      flow[c] += share * flows[c];
    }
    for (int entry = 0; entry < queue.length; entry++) {
      queue[entry] += share * queues[entry];
    }
  }

  void removeFlow(int cell, double vehH) {
    flow[cell] = Math.max(0, flow[cell] - share * vehH);
  }

  void addEntryFlow(int entry, double vehH) {
    entryFlow[entry] += share * vehH;
  }

  void addExitFlow(int exit, double vehH) {
    exitFlow[exit] += share * vehH;
  }

  void addEndFlow(double vehH) {
    endFlow += share * vehH;
  }
}
