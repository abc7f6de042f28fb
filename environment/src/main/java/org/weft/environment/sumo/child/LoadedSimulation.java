package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.sumo.driver.SumoDriver;

/** One loaded simulation. Loops and meters work every step, and lanes are read once a second. */
final class LoadedSimulation {
  private final SumoDriver sumo;
  private final Request.Rules rules;
  private final int stepsPerSecond;
  private final Actuators actuators;
  private final Tracks tracks;
  private final WaitingVehicles waiting;
  private final VehicleCounter vehicles;
  private final StoppedVehicles stopped;
  private final TripSensor trips;
  private final DelaySensor delay;
  private final EmissionSensor emissions;
  private final CellSensor cells;
  private final EventSensor events;
  private final List<EntrySensor> entries = new ArrayList<>();
  private final List<LoopCounter> exits;
  private final Optional<TrajectoryWriter> trajectories;
  private int timeS;

  private LoadedSimulation(SumoDriver sumo, Request.Open request) {
    this.sumo = sumo;
    DeviceLayout layout = request.layout();
    rules = request.rules();
    stepsPerSecond = (int) Math.round(1 / rules.stepS());
    timeS = request.startS();
    Map<String, NetworkLane> lanes = new LinkedHashMap<>();
    request.lanes().forEach(lane -> lanes.put(lane.id(), lane));
    actuators = new Actuators(sumo, request, lanes);
    tracks = new Tracks(sumo);
    trips = new TripSensor(sumo, layout, layout.places());
    waiting = new WaitingVehicles(sumo, layout, trips);
    vehicles = new VehicleCounter(sumo);
    stopped = new StoppedVehicles(sumo);
    delay = new DelaySensor(tracks, actuators.compliance(), stopped, lanes, trips);
    emissions = new EmissionSensor(sumo, tracks);
    cells = new CellSensor(tracks, layout.sections());
    events = new EventSensor(sumo, tracks, lanes, rules);
    for (DeviceLayout.Entry entry : layout.entries()) {
      entries.add(new EntrySensor(sumo, tracks, waiting, entries.size(), entry));
    }
    exits = layout.exits().stream().map(loops -> new LoopCounter(sumo, loops)).toList();
    trajectories =
        Optional.ofNullable(request.trajectories())
            .map(file -> new TrajectoryWriter(sumo, file, layout.sections()));
  }

  static LoadedSimulation open(SumoDriver sumo, Request.Open request) {
    sumo.load(request.arguments());
    return new LoadedSimulation(sumo, request);
  }

  Reply.Reading advance(double[] commands, int durationS) {
    actuators.command(commands);
    for (int endS = timeS + durationS; timeS < endS; timeS++) {
      for (int step = 0; step < stepsPerSecond; step++) {
        step(timeS + step * rules.stepS());
      }
      readSecond();
    }
    return new Reply.Reading(
        cells.takeCells(),
        cells.takeThirds(),
        entries.stream().map(EntrySensor::take).toList(),
        exits.stream().map(LoopCounter::take).toList(),
        vehicles.takeVehicleS(),
        emissions.addTo(trips.totals()),
        vehicles.counts(),
        events.events(),
        waiting.waits(),
        actuators.compliance().anyHeld(),
        actuators.takeChanges());
  }

  void close() {
    trajectories.ifPresent(TrajectoryWriter::close);
    sumo.close();
  }

  private void readSecond() {
    tracks.readSecond();
    waiting.readSecond();
    vehicles.readSecond(waiting.count());
    stopped.readSecond();
    trips.readSecond(vehicles.teleporting());
    delay.readSecond();
    emissions.readSecond();
    cells.readSecond();
    events.readSecond();
    entries.forEach(EntrySensor::readSecond);
  }

  private void step(double nowS) {
    actuators.beforeStep(nowS);
    sumo.step();
    List<String> departed = sumo.departed();
    List<String> arrived = sumo.arrived();
    for (String vehicle : departed) {
      int waitedS = waiting.end(vehicle);
      if (!arrived.contains(vehicle)) {
        tracks.add(vehicle).waitedS = waitedS;
      }
    }
    arrived.forEach(tracks::remove);
    vehicles.readStep(departed, arrived);
    trips.readStep(departed, arrived);
    stopped.readStep(arrived);
    actuators.afterStep(arrived);
    for (EntrySensor entry : entries) {
      entry.readStep(departed);
    }
    for (LoopCounter exit : exits) {
      exit.readStep(List.of());
    }
    if (trajectories.isPresent()) {
      trajectories.get().writeStep(nowS + rules.stepS());
    }
  }
}
