package org.weft.reports.page;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.weft.environment.field.LoopTable;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** What a shadow run's folder records, read in one pass and kept by control step. */
final class ShadowHistory {
  private static final double MOST_VEH_S = 4;
  private static final double FASTEST_KMH = 250;
  private static final double STANDING_PERCENT = 50;

  /** A loop that has given no speed in so many samples with vehicles is a single loop. */
  private static final int SAMPLES_TO_SHOW_SPEED = 5;

  private final Scenario scenario;
  private final Timing timing;
  private final Loops loops;
  private final double lengthM;
  private final int delayS;

  /** By segment and step, the vehicles whose speed is known, and the sum of their speeds. */
  private final float[][] vehicles;

  private final float[][] speedSums;
  private final float[][] commands;
  private final LoopTally[] tallies;
  private boolean hasDerivedSpeeds;

  /** What one loop has sent. */
  static final class LoopTally {
    int samples;
    int received;
    int withVehicles;
    int withSpeed;
    double vehicles;
  }

  /**
   * Reads a folder.
   *
   * @param delayS how much older a sample's traffic is than the sample
   */
  ShadowHistory(Path folder, Scenario scenario, int delayS) {
    this.scenario = scenario;
    this.delayS = delayS;
    timing = scenario.timing();
    loops = Loops.of(scenario);
    lengthM = scenario.settings().number("loops.effective-length", 3, 20);
    vehicles = new float[corridor().segments().size()][timing.steps()];
    speedSums = new float[vehicles.length][timing.steps()];
    commands = new float[corridor().actuators().size()][timing.steps()];
    tallies = Stream.generate(LoopTally::new).limit(loops.size()).toArray(LoopTally[]::new);
    LoopTable.read(folder, scenario, timing.endS(), this::add);
    readCommands(folder.resolve("commands.csv"));
  }

  Scenario scenario() {
    return scenario;
  }

  Corridor corridor() {
    return scenario.corridor();
  }

  Loops loops() {
    return loops;
  }

  LoopTally tally(int loop) {
    return tallies[loop];
  }

  /** Whether some speeds come from the counts and occupancies of loops that measure none. */
  boolean hasDerivedSpeeds() {
    return hasDerivedSpeeds;
  }

  /** The mean km/h of the vehicles that passed a segment's loops in some steps, or NaN. */
  double speed(int segment, int fromStep, int toStep) {
    double count = 0;
    double sum = 0;
    for (int step = fromStep; step < toStep; step++) {
      count += vehicles[segment][step];
      sum += speedSums[segment][step];
    }
    return sum / count;
  }

  double command(int actuator, int step) {
    return commands[actuator][step];
  }

  /** The segment with mainline loops that is nearest to one, upstream first, or -1. */
  int measuredNear(int segment) {
    return loops.all().stream()
        .filter(loop -> loop.kind() == Loop.Kind.MAINLINE)
        .map(Loop::segment)
        .min(Comparator.comparingInt(m -> Math.abs(m - segment)))
        .orElse(-1);
  }

  /** The speeds go back to when they were driven, so that no sign seems earlier than it was. */
  private void add(LoopSample sample) {
    int step =
        Math.floorDiv(
            sample.timeS() - sample.durationS() - delayS - timing.startS(), timing.stepS());
    for (int i = 0; i < tallies.length; i++) {
      double count = sample.count()[i];
      LoopTally tally = tallies[i];
      tally.samples++;
      tally.received += Double.isNaN(count) ? 0 : 1;
      // A queue that stands on a loop has a speed too, though no vehicle passes.
      if (count == 0
          && sample.occupancy()[i] > STANDING_PERCENT
          && sample.occupancy()[i] < 100
          && loops.get(i).kind() == Loop.Kind.MAINLINE
          && step >= 0) {
        vehicles[loops.get(i).segment()][step]++;
      }
      if (!(count > 0) || count > MOST_VEH_S * sample.durationS()) {
        continue;
      }
      tally.vehicles += count;
      tally.withVehicles++;
      double speedKmh = sample.speed()[i];
      tally.withSpeed += speedKmh > 0 ? 1 : 0;
      boolean isDerived = tally.withSpeed == 0 && tally.withVehicles > SAMPLES_TO_SHOW_SPEED;
      if (isDerived) {
        speedKmh = count * 3600 / sample.durationS() * lengthM / (10 * sample.occupancy()[i]);
      }
      if (loops.get(i).kind() == Loop.Kind.MAINLINE
          && step >= 0
          && speedKmh > 0
          && speedKmh < FASTEST_KMH) {
        hasDerivedSpeeds |= isDerived;
        vehicles[loops.get(i).segment()][step] += (float) count;
        speedSums[loops.get(i).segment()][step] += (float) (count * speedKmh);
      }
    }
  }

  private void readCommands(Path file) {
    List<String> ids = corridor().actuators().stream().map(Actuator::id).toList();
    long wanted = (long) ids.size() * timing.steps();
    try (Table table = Table.open(file, List.of("time_s", "actuator", "applied"))) {
      Column time = table.column("time_s");
      Column actuator = table.column("actuator");
      Column applied = table.column("applied");
      // A run that goes on may be in the middle of writing the rows after these.
      for (long row = 0; row < wanted; row++) {
        if (!table.next() || !ids.contains(table.text(actuator))) {
          throw table.error("a command is missing here. " + SummaryReader.REMEDY);
        }
        int step =
            (table.integer(time, timing.startS(), timing.endS() - 1) - timing.startS())
                / timing.stepS();
        commands[ids.indexOf(table.text(actuator))][step] = (float) table.number(applied);
      }
    }
  }
}
