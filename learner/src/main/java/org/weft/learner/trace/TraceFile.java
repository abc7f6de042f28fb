package org.weft.learner.trace;

import java.util.ArrayList;
import java.util.List;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.format.Decoder;
import org.weft.learner.format.Encoder;
import org.weft.learner.format.FileKind;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * An exploring episode as it is stored, with the road that it ran on.
 *
 * @param totals what a table of episodes says of it
 * @param scenario the road
 * @param trace what happened
 */
public record TraceFile(Totals totals, Scenario scenario, Trace trace) {
  /** Format 1 held the agents' inputs in place of the samples. {@link EarlyTraces} reads it. */
  static final int FORMAT = 2;

  /** A {@link LoopSample#rounded} sample has two decimals, and so is stored exactly. */
  private static final double HUNDREDTHS = 100;

  private static final int MISSING = -1;

  /**
   * An episode in brief.
   *
   * @param plant what simulated its traffic
   * @param seed the traffic's seed
   * @param reward the sum of Eq. 49
   * @param timeSpentVehH the time spent on the whole road
   */
  public record Totals(PlantKind plant, long seed, double reward, double timeSpentVehH) {
    /** Reads only this much of a file. */
    public static Totals read(String place, byte[] content) {
      return FileKind.TRACE.read(
          place,
          content,
          (in, format) -> {
            Decoder.require(format == FORMAT);
            Totals totals = read(in);
            in.getBytes();
            return totals;
          });
    }

    private static Totals read(Decoder in) {
      return new Totals(
          PlantKind.valueOf(in.getText()), in.getLong(), in.getDouble(), in.getDouble());
    }
  }

  /** The file's content. */
  public byte[] toBytes() {
    Encoder body = new Encoder();
    PackedParts.putScenario(body, scenario.bundle());
    trace.steps().forEach(step -> write(step, body));
    byte[] packed = PackedParts.deflate(scenario.name(), body.toBytes());
    return FileKind.TRACE.write(
        FORMAT,
        out -> {
          out.putText(totals.plant().name()).putLong(totals.seed());
          out.putDouble(totals.reward()).putDouble(totals.timeSpentVehH());
          out.putInt(packed.length).putBytes(packed);
        });
  }

  /** Reads the body of what {@link #toBytes} wrote. */
  static TraceFile read(String place, Decoder file) {
    Totals totals = Totals.read(file);
    Decoder in = PackedParts.inflate(file.getBytes(), new byte[0]);
    Scenario road = PackedParts.getScenario(place, in);
    int loops = Loops.of(road).size();
    List<Trace.Step> steps = new ArrayList<>();
    while (steps.size() < road.timing().steps()) {
      steps.add(readStep(in, road, steps.size(), loops));
    }
    in.requireEnd();
    return new TraceFile(totals, road, new Trace(steps));
  }

  private static void write(Trace.Step step, Encoder out) {
    out.putFloats(step.baselines()).putDoubles(step.commands());
    out.putFlag(!step.exact().isEmpty());
    for (int s = 0; s < step.loops().size(); s++) {
      write(step.loops().get(s), out);
      if (!step.exact().isEmpty()) {
        write(step.exact().get(s), out);
      }
      out.putFloats(step.truth().arrivals()[s]);
    }
    Trace.Truth truth = step.truth();
    out.putFloats(truth.entered()).putFloats(truth.exited()).putFloats(truth.longestQueues());
    out.putFloats(truth.onSegments()).putDouble(truth.vehicles());
    out.putFlag(truth.conflicts().length > 0);
    out.putFloats(truth.conflicts()).putFloats(truth.hardBrakes());
  }

  private static Trace.Step readStep(Decoder in, Scenario road, int step, int loopCount) {
    Corridor corridor = road.corridor();
    Timing timing = road.timing();
    float[] baselines = in.getFloats(corridor.actuators().size());
    double[] commands = in.getDoubles(baselines.length);
    boolean isExact = in.getFlag();
    List<LoopSample> loops = new ArrayList<>();
    List<Measurement> exact = new ArrayList<>();
    float[][] arrivals = new float[timing.stepS() / timing.sampleS()][];
    for (int s = 0; s < arrivals.length; s++) {
      int endS = timing.timeOf(step) + (s + 1) * timing.sampleS();
      loops.add(readLoops(in, LoopSample.blank(endS, timing.sampleS(), loopCount)));
      if (isExact) {
        exact.add(readExact(in, corridor, endS, timing.sampleS()));
      }
      arrivals[s] = in.getFloats(corridor.entryCount());
    }
    return new Trace.Step(baselines, commands, loops, exact, readTruth(in, corridor, arrivals));
  }

  private static Trace.Truth readTruth(Decoder in, Corridor corridor, float[][] arrivals) {
    float[] entered = in.getFloats(corridor.entryCount());
    float[] exited = in.getFloats(corridor.exitCount());
    float[] queues = in.getFloats(corridor.entryCount());
    float[] onSegments = in.getFloats(corridor.segments().size());
    float vehicles = (float) in.getDouble();
    int places = in.getFlag() ? onSegments.length + 1 : 0;
    return new Trace.Truth(
        arrivals,
        entered,
        exited,
        queues,
        onSegments,
        vehicles,
        in.getFloats(places),
        in.getFloats(places));
  }

  private static void write(LoopSample sample, Encoder out) {
    for (double[] values : List.of(sample.count(), sample.occupancy(), sample.speed())) {
      for (double value : values) {
        int hundredths = (int) Math.round(value * HUNDREDTHS);
        // A faulty loop may report a negative number, so those make room for the missing one.
        out.putSmallInt(
            Double.isNaN(value) ? MISSING : hundredths < 0 ? hundredths - 1 : hundredths);
      }
    }
  }

  private static LoopSample readLoops(Decoder in, LoopSample blank) {
    for (double[] values : List.of(blank.count(), blank.occupancy(), blank.speed())) {
      for (int i = 0; i < values.length; i++) {
        int stored = in.getSmallInt();
        if (stored != MISSING) {
          values[i] = (stored < 0 ? stored + 1 : stored) / HUNDREDTHS;
        }
      }
    }
    return blank;
  }

  private static void write(Measurement sample, Encoder out) {
    out.putDoubles(sample.density()).putDoubles(sample.speed()).putDoubles(sample.flow());
    out.putDoubles(sample.queue()).putDoubles(sample.arrivals()).putDoubles(sample.entryFlow());
    out.putDoubles(sample.exitFlow()).putDouble(sample.timeSpentVehH());
  }

  private static Measurement readExact(Decoder in, Corridor corridor, int endS, int durationS) {
    return new Measurement(
        endS,
        durationS,
        in.getDoubles(corridor.cellCount()),
        in.getDoubles(corridor.cellCount()),
        in.getDoubles(corridor.cellCount()),
        in.getDoubles(corridor.entryCount()),
        in.getDoubles(corridor.entryCount()),
        in.getDoubles(corridor.entryCount()),
        in.getDoubles(corridor.exitCount()),
        List.of(),
        in.getDouble());
  }
}
