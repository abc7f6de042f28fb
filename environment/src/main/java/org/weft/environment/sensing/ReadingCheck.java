package org.weft.environment.sensing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weft.model.control.Measurement;
import org.weft.model.control.Thirds;
import org.weft.model.demand.Demand;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Finds dead, frozen and implausible readings before a controller sees them. A cell is filled from
 * its nearest sound neighbours, and a ramp from the demand table and a balance of its queue.
 */
public final class ReadingCheck {
  private static final double MAX_DENSITY = 400;
  private static final double MAX_SPEED_KMH = 250;
  private static final double FLOW_SLACK_VEH_H = 400;

  /** Real traffic never gives the same three figures this often, unless it stands still. */
  private static final int FROZEN_AFTER_REPEATS = 2;

  private final Scenario scenario;
  private final Corridor corridor;
  private final int[] repeats;
  private final boolean[] neighboursMoved;
  private Measurement lastRaw;
  private Measurement lastChecked;

  /** For a run that starts from an empty road. */
  public ReadingCheck(Scenario scenario) {
    this.scenario = scenario;
    corridor = scenario.corridor();
    repeats = new int[corridor.cellCount()];
    neighboursMoved = new boolean[corridor.cellCount()];
    lastRaw = Measurement.emptyRoad(corridor, scenario.timing().startS());
    lastChecked = lastRaw;
  }

  /**
   * The sample with its bad readings replaced; the same object if it has none.
   *
   * @param applied the commands under which it was taken
   */
  public Measurement check(Measurement raw, double[] applied) {
    boolean[] sound = new boolean[repeats.length];
    boolean allSound = true;
    for (int c = 0; c < sound.length; c++) {
      repeats[c] = repeatsLast(raw, c) ? repeats[c] + 1 : 0;
    }
    for (int m = 0; m < corridor.segments().size(); m++) {
      for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
        int c = corridor.cell(m, lane);
        sound[c] = isPlausible(raw, c) && !isFrozen(raw, m, c);
        allSound &= sound[c];
      }
    }
    lastRaw = raw;
    lastChecked = allSound ? raw : fill(raw, sound, applied);
    return lastChecked;
  }

  private boolean repeatsLast(Measurement raw, int c) {
    return raw.flow()[c] > 0
        && raw.density()[c] == lastRaw.density()[c]
        && raw.speed()[c] == lastRaw.speed()[c]
        && raw.flow()[c] == lastRaw.flow()[c];
  }

  /** A model in equilibrium repeats itself too, but then the segments next to it hardly move. */
  private boolean isFrozen(Measurement raw, int segment, int c) {
    if (repeats[c] < FROZEN_AFTER_REPEATS) {
      neighboursMoved[c] = false;
      return false;
    }
    int first = corridor.cell(Math.max(0, segment - 1), 0);
    int end = corridor.cell(Math.min(corridor.segments().size(), segment + 2), 0);
    for (int near = first; near < end; near++) {
      neighboursMoved[c] |= Math.abs(raw.density()[near] - lastRaw.density()[near]) > 0.01;
    }
    return neighboursMoved[c];
  }

  private static boolean isPlausible(Measurement raw, int c) {
    double density = raw.density()[c];
    double speed = raw.speed()[c];
    double flow = raw.flow()[c];
    double implied = density * speed;
    return density >= 0
        && density <= MAX_DENSITY
        && speed >= 0
        && speed <= MAX_SPEED_KMH
        && flow >= 0
        && Math.abs(flow - implied) <= Math.max(flow, implied) / 2 + FLOW_SLACK_VEH_H;
  }

  private Measurement fill(Measurement raw, boolean[] sound, double[] applied) {
    Measurement filled = Measurements.copy(raw);
    for (int m = 0; m < corridor.segments().size(); m++) {
      int lanes = corridor.segment(m).lanes();
      int bad = 0;
      for (int lane = 0; lane < lanes; lane++) {
        if (!sound[corridor.cell(m, lane)]) {
          fillCell(filled, m, lane, nearestSound(m, lane, sound));
          bad++;
        }
      }
      // A segment's ramps report through the same station as its lanes.
      if (bad == lanes) {
        fillRamps(filled, m, applied);
      }
    }
    return filled;
  }

  private List<Integer> nearestSound(int segment, int lane, boolean[] sound) {
    List<Integer> found = new ArrayList<>();
    for (int away = 1; found.isEmpty() && away < corridor.segments().size(); away++) {
      for (int m : new int[] {segment - away, segment + away}) {
        if (m >= 0 && m < corridor.segments().size()) {
          int c = corridor.cell(m, Math.max(0, corridor.laneIn(m, segment, lane)));
          if (sound[c]) {
            found.add(c);
          }
        }
      }
    }
    return found;
  }

  private void fillCell(Measurement filled, int segment, int lane, List<Integer> neighbours) {
    int c = corridor.cell(segment, lane);
    double density = meanOr(filled.density(), neighbours, lastChecked.density()[c]);
    double speed = meanOr(filled.speed(), neighbours, lastChecked.speed()[c]);
    filled.density()[c] = density;
    filled.speed()[c] = speed;
    filled.flow()[c] = density * speed;
    int watched = corridor.watchedSegments().indexOf(segment);
    for (int third = 0; watched >= 0 && third < 3; third++) {
      Thirds thirds = filled.thirds().get(watched);
      int i = Thirds.index(lane, third);
      thirds.density()[i] = density;
      thirds.speed()[i] = speed;
      thirds.flow()[i] = density * speed;
      thirds.maxSpeed()[i] = Double.NaN;
      thirds.speeding()[i] = Double.NaN;
    }
  }

  private static double meanOr(double[] values, List<Integer> cells, double otherwise) {
    return cells.stream().mapToDouble(c -> values[c]).average().orElse(otherwise);
  }

  private void fillRamps(Measurement filled, int segment, double[] applied) {
    Demand demand = scenario.historicalDemand();
    int row = demand.rowAt(filled.timeS() - filled.durationS());
    double hours = filled.durationS() / 3600.0;
    for (int entry : Measurements.entriesOf(corridor, segment)) {
      double arrivals = demand.entryFlow(row, entry);
      double available = arrivals + lastChecked.queue()[entry] / hours;
      double served = Math.min(available, servingFlow(entry, applied));
      filled.arrivals()[entry] = arrivals;
      filled.entryFlow()[entry] = served;
      filled.queue()[entry] = (available - served) * hours;
    }
    int exit = corridor.exitAt(segment);
    if (exit >= 0) {
      int first = corridor.cell(segment, 0);
      double flow = Arrays.stream(filled.flow(), first, corridor.cell(segment + 1, 0)).sum();
      filled.exitFlow()[exit] = flow * demand.exitShare(row, exit);
    }
  }

  private double servingFlow(int entry, double[] applied) {
    for (int a = 0; a < applied.length; a++) {
      if (corridor.actuators().get(a) instanceof Actuator.Meter meter && meter.entry() == entry) {
        return applied[a] * meter.ramp().capacityVehH();
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
