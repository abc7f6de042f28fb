package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.weft.environment.control.Road;
import org.weft.environment.plant.Plant;
import org.weft.environment.sensing.SensorReport;
import org.weft.model.control.Measurement;
import org.weft.model.fault.Fault;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Sensors;
import org.weft.model.scenario.Scenario;

/** A plant behind sensors and devices that may fail. It keeps the true traffic from control. */
final class SimulatedRoad implements Road {
  private final Supplier<Plant> plant;
  private final List<Fault> faults;
  private final DetectorFaults detectorFaults;
  private final Sensors sensors;
  private final int actuators;
  private final List<Measurement> truth = new ArrayList<>();

  /** A road whose plant may be opened later. */
  SimulatedRoad(Job job, Scenario scenario, Supplier<Plant> plant) {
    this.plant = plant;
    faults = job.faults();
    detectorFaults = new DetectorFaults(scenario, faults, job.seed());
    sensors = Sensors.of(scenario);
    actuators = scenario.corridor().actuators().size();
  }

  @Override
  public SensorReport advance(double[] commands) {
    Measurement traffic = plant.get().advance(commands);
    truth.add(traffic);
    LoopSample loops = detectorFaults.report(plant.get().loops());
    if (sensors == Sensors.LOOPS) {
      return SensorReport.of(loops);
    }
    BitSet struck = detectorFaults.segmentsStruck(traffic.timeS() - traffic.durationS());
    return new SensorReport(loops, Optional.of(new SensorReport.Exact(traffic, struck)));
  }

  @Override
  public boolean[] stuckAt(int timeS) {
    boolean[] stuck = new boolean[actuators];
    for (Fault fault : faults) {
      if (fault.kind() == Fault.Kind.STUCK && fault.holdsAt(timeS)) {
        stuck[fault.index()] = true;
      }
    }
    return stuck;
  }

  /** The true samples since the last call, for rewards and results. */
  List<Measurement> takeTruth() {
    List<Measurement> taken = List.copyOf(truth);
    truth.clear();
    return taken;
  }
}
