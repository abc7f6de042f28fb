package org.weft.environment.feed;

import org.weft.environment.field.LaneLabel;
import org.weft.environment.field.Station;
import org.weft.environment.field.StationDetectors;

/** One of the feed's own series: a lane of a station, a station's total, or a single detector. */
final class FeedChannel implements StationDetectors.Detector {
  private final int index;
  private final Station station;
  private final LaneLabel lane;
  private int readings;
  private boolean hasCounts;
  private int stamps;
  private double latestS = Double.NaN;

  FeedChannel(int index, Station station, LaneLabel lane) {
    this.index = index;
    this.station = station;
    this.lane = lane;
  }

  void note(FeedReading reading) {
    readings = Math.min(Integer.MAX_VALUE / 2, readings + 1);
    hasCounts |= !Double.isNaN(reading.flow());
    stamps = reading.timeS() == latestS ? stamps : Math.min(readings, stamps + 1);
    latestS = reading.timeS();
  }

  /** Its number among all of the feed's channels. */
  int index() {
    return index;
  }

  Station station() {
    return station;
  }

  LaneLabel lane() {
    return lane;
  }

  @Override
  public int size() {
    return readings;
  }

  /** Files of a fixed width have blank columns for lanes that do not exist. */
  boolean hasCounts() {
    return hasCounts;
  }

  /** How often its time has changed. */
  int stamps() {
    return stamps;
  }
}
