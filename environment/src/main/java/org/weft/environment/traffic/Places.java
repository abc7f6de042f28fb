package org.weft.environment.traffic;

import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.road.Corridor;

/**
 * Numbers the places in which events are counted: a corridor's segments by their own index, its
 * on-ramps, its off-ramps, the lanes inside junctions, and all other lanes.
 */
public record Places(Corridor corridor) {

  /** The place of an entry other than the mainline's. */
  public int onRamp(int entry) {
    return corridor.segments().size() + entry - 1;
  }

  /** The place of an exit. */
  public int offRamp(int exit) {
    return onRamp(corridor.entryCount()) + exit;
  }

  /** The place of the lanes inside junctions. */
  public int junctions() {
    return offRamp(corridor.exitCount());
  }

  /** The place of the lanes that have no other. */
  public int other() {
    return junctions() + 1;
  }

  /** How many places there are. */
  public int count() {
    return other() + 1;
  }

  /** An empty log of the delay in these places. */
  public TripLog tripLog() {
    return new TripLog(corridor.entryCount(), count());
  }

  /** Names a place's counts. */
  public PlaceEvents events(int place, long conflicts, long hardBrakes) {
    PlaceEvents.Kind kind = kind(place);
    String id =
        switch (kind) {
          case SEGMENT -> corridor.segment(place).id();
          case ON_RAMP -> corridor.entryIds().get(place - onRamp(0));
          case OFF_RAMP -> corridor.exitIds().get(place - offRamp(0));
          case JUNCTIONS -> "junctions";
          case OTHER -> "other";
        };
    return new PlaceEvents(kind, id, conflicts, hardBrakes);
  }

  private PlaceEvents.Kind kind(int place) {
    if (place < onRamp(1)) {
      return PlaceEvents.Kind.SEGMENT;
    } else if (place < offRamp(0)) {
      return PlaceEvents.Kind.ON_RAMP;
    } else if (place < junctions()) {
      return PlaceEvents.Kind.OFF_RAMP;
    }
    return place == junctions() ? PlaceEvents.Kind.JUNCTIONS : PlaceEvents.Kind.OTHER;
  }
}
