package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.List;
import org.weft.environment.sumo.driver.SumoDriver;

/** Measures an entry's arrivals, its flow into the mainline, and its queue. */
final class EntrySensor {
  /** A metered queue rolls, so a vehicle is in it while below this share of the speed limit. */
  private static final double QUEUE_SPEED_SHARE = 0.5;

  private final SumoDriver sumo;
  private final Tracks tracks;
  private final WaitingVehicles waiting;
  private final int index;
  private final DeviceLayout.Entry entry;
  private final LoopCounter joined;
  private int driving;
  private int queuing;
  private int held;

  EntrySensor(
      SumoDriver sumo,
      Tracks tracks,
      WaitingVehicles waiting,
      int index,
      DeviceLayout.Entry entry) {
    this.sumo = sumo;
    this.tracks = tracks;
    this.waiting = waiting;
    this.index = index;
    this.entry = entry;
    joined = new LoopCounter(sumo, entry.loops());
  }

  void readStep(List<String> departed) {
    if (entry.joinedEdges().isEmpty()) {
      joined.readStep(List.of());
      return;
    }
    List<String> startedOnMainline = new ArrayList<>();
    for (String vehicle : departed) {
      if (entry.joinedEdges().contains(sumo.edge(vehicle))) {
        startedOnMainline.add(vehicle);
      }
    }
    joined.readStep(startedOnMainline);
  }

  void readSecond() {
    driving = 0;
    queuing = 0;
    for (String lane : entry.lanes()) {
      for (Track vehicle : tracks.on(lane)) {
        driving++;
        if (vehicle.speedMs < QUEUE_SPEED_SHARE * entry.limitMs()) {
          queuing++;
          waiting.noteWait(index, ++vehicle.waitedS);
        }
      }
    }
  }

  /** Whatever came to the entry has either joined the mainline or is still held before it. */
  Reply.EntryCount take() {
    int count = joined.take();
    int came = Math.max(0, count + waiting.count(index) + driving - held);
    held += came - count;
    return new Reply.EntryCount(came, count, waiting.count(index) + queuing);
  }
}
