package org.weft.environment.sumo.child;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.EdieTotals;

/** Follows each vehicle through a watched section, for its thirds, conflicts and hard braking. */
final class WeaveSensor {
  /** Network files round speed limits to centimetres a second. */
  private static final double ROUNDING_MS = 0.01;

  private final SumoDriver sumo;
  private final DeviceLayout.Section section;
  private final Request.Rules rules;
  private Map<String, Track> tracks = new HashMap<>();
  private Map<String, Track> earlierTracks = new HashMap<>();
  private EdieTotals totals;
  private long conflicts;
  private long hardBrakes;

  private static final class Track {
    double lengthM;
    double positionM;
    double speedMs;
    boolean brakingHard;
    @Nullable Track inConflictWith;
  }

  WeaveSensor(SumoDriver sumo, DeviceLayout.Section section, Request.Rules rules) {
    this.sumo = sumo;
    this.section = section;
    this.rules = rules;
    totals = EdieTotals.zero(3 * section.cells().size());
  }

  void readSecond() {
    Map<String, Track> spare = earlierTracks;
    earlierTracks = tracks;
    tracks = spare;
    tracks.clear();
    for (int lane = 0; lane < section.cells().size(); lane++) {
      readLane(lane);
    }
  }

  EdieTotals take() {
    EdieTotals taken = totals;
    totals = EdieTotals.zero(3 * section.cells().size());
    return taken;
  }

  long conflicts() {
    return conflicts;
  }

  long hardBrakes() {
    return hardBrakes;
  }

  private void readLane(int lane) {
    Track follower = null;
    double followerOffsetM = Double.NaN;
    for (DeviceLayout.Lane piece : section.cells().get(lane)) {
      // Two SUMO lanes that lie side by side in one cell do not follow each other.
      if (piece.offsetM() == followerOffsetM) {
        follower = null;
      }
      for (String vehicle : sumo.vehiclesOn(piece.id())) {
        Track track = follow(vehicle, piece);
        totals.addToThird(
            lane,
            track.positionM / section.lengthM(),
            track.speedMs,
            track.speedMs > section.limitMs() + ROUNDING_MS);
        if (follower != null) {
          checkConflict(follower, track);
        }
        follower = track;
        followerOffsetM = piece.offsetM();
      }
    }
  }

  private Track follow(String vehicle, DeviceLayout.Lane piece) {
    double speedMs = sumo.speed(vehicle);
    Track track = earlierTracks.get(vehicle);
    if (track == null) {
      track = new Track();
      track.lengthM = sumo.length(vehicle);
    }
    boolean brakingHard = track.speedMs - speedMs > rules.hardBrakeMs2();
    if (brakingHard && !track.brakingHard) {
      hardBrakes++;
    }
    track.brakingHard = brakingHard;
    track.speedMs = speedMs;
    track.positionM = piece.offsetM() + sumo.position(vehicle);
    tracks.put(vehicle, track);
    return track;
  }

  /** An encounter counts once, however long it lasts. */
  private void checkConflict(Track follower, Track leader) {
    double gapM = leader.positionM - leader.lengthM - follower.positionM;
    double closingMs = follower.speedMs - leader.speedMs;
    boolean inConflict = gapM > 0 && gapM < closingMs * rules.conflictS();
    if (inConflict && !leader.equals(follower.inConflictWith)) {
      conflicts++;
    }
    follower.inConflictWith = inConflict ? leader : null;
  }
}
