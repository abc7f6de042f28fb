package org.weft.learner.trace;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.WideInput;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.Trace;
import org.weft.learner.format.Decoder;
import org.weft.model.control.Limits;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/**
 * Reads traces and archives of format 1. They hold the agents' inputs from exact sensors, and no
 * conflicts. A device serves each of their ramps, so those inputs cover the whole road.
 */
final class EarlyTraces {
  /** An archive holds each number in these parts of 1, as its change from the step before. */
  private static final float PARTS = 256;

  /** An agent's readings, its baseline, its last command and the change between those. */
  private static final int INPUTS = 48;

  private final Scenario road;
  private final Corridor corridor;
  private final Limits limits;
  private final PlantKind plant;
  private final int samples;
  private final List<Integer> bottlenecks;

  /** A step as it is stored. Its parts are those of {@link Trace.Truth} with the same names. */
  private record Row(
      float[][] inputs,
      float[] commands,
      float[][] arrivals,
      float[] entered,
      float[] onSegments,
      float vehicles) {}

  private EarlyTraces(String place, Decoder in) {
    road = PackedParts.getScenario(place, in);
    plant = PlantKind.valueOf(in.getText());
    corridor = road.corridor();
    limits = Limits.of(road);
    samples = road.timing().stepS() / road.timing().sampleS();
    bottlenecks =
        corridor.actuators().stream().map(Actuator::bottleneck).distinct().sorted().toList();
    for (int m = 0; m < corridor.segments().size(); m++) {
      boolean hasRamp = corridor.entryAt(m) >= 0 || corridor.exitAt(m) >= 0;
      Decoder.require(!hasRamp || bottlenecks.contains(m));
    }
  }

  /** Reads the body of a single trace. */
  static SeenTrace readTrace(String place, Decoder in) {
    EarlyTraces trace = new EarlyTraces(place, in);
    List<Row> rows = new ArrayList<>();
    while (rows.size() < trace.road.timing().steps()) {
      rows.add(trace.row(in::getFloats, () -> (float) in.getDouble()));
    }
    return trace.seen(rows);
  }

  /** Reads the body of an archive, whose traces are compressed with one dictionary. */
  static <T> List<T> readArchive(String place, Decoder archive, Function<SeenTrace, T> keep) {
    byte[] dictionary = archive.getBytes();
    List<T> kept = new ArrayList<>();
    for (int left = archive.getLength(Integer.BYTES); left > 0; left--) {
      Decoder in = PackedParts.inflate(archive.getBytes(), dictionary);
      EarlyTraces trace = new EarlyTraces(place, in);
      List<Row> rows = trace.readColumns(in);
      in.requireEnd();
      kept.add(keep.apply(trace.seen(rows)));
    }
    Decoder.require(!kept.isEmpty());
    return kept;
  }

  private List<Row> readColumns(Decoder in) {
    int columns =
        limits.size() * (INPUTS + 1)
            + corridor.entryCount() * (samples + 1)
            + corridor.segments().size()
            + 1;
    in.requireRemaining((long) road.timing().steps() * columns);
    float[][] rows = new float[road.timing().steps()][columns];
    for (int column = 0; column < columns; column++) {
      int value = 0;
      for (float[] row : rows) {
        value += in.getSmallInt();
        row[column] = value / PARTS;
      }
    }
    return Arrays.stream(rows)
        .map(FloatBuffer::wrap)
        .map(numbers -> row(length -> take(numbers, length), numbers::get))
        .toList();
  }

  private Row row(IntFunction<float[]> next, Supplier<Float> vehicles) {
    return new Row(
        arrays(next, limits.size(), INPUTS),
        next.apply(limits.size()),
        arrays(next, samples, corridor.entryCount()),
        next.apply(corridor.entryCount()),
        next.apply(corridor.segments().size()),
        vehicles.get());
  }

  private SeenTrace seen(List<Row> rows) {
    List<SeenTrace.Step> steps = new ArrayList<>();
    for (int s = 0; s < rows.size(); s++) {
      Row row = rows.get(s);
      float[][] atAgents = new float[limits.size()][];
      float[] baselines = new float[limits.size()];
      double[] commands = new double[limits.size()];
      for (int a = 0; a < commands.length; a++) {
        atAgents[a] = Arrays.copyOf(row.inputs()[a], InputSet.WIDE.readings());
        float share = row.inputs()[a][WideInput.BASELINE.index()];
        baselines[a] = (float) (limits.min(a) + share * (limits.max(a) - limits.min(a)));
        commands[a] = limits.clip(a, row.commands()[a]);
      }
      float[][] atBottlenecks =
          bottlenecks.stream().map(m -> atAgents[observerOf(m)]).toArray(float[][]::new);
      Trace.Truth truth = truth(row, rows.get(Math.min(s + 1, rows.size() - 1)).inputs());
      steps.add(new SeenTrace.Step(atAgents, atBottlenecks, baselines, commands, truth));
    }
    return new SeenTrace(road, plant, Sensors.EXACT, bottlenecks, steps);
  }

  /** The exits' flows and the ramps' queues are in the exact inputs of the next step. */
  private Trace.Truth truth(Row row, float[][] nextInputs) {
    float[] exited = new float[corridor.exitCount()];
    float[] queues = new float[corridor.entryCount()];
    double vehiclesPerUnit = WideInput.Unit.FLOW.scale * road.timing().stepS() / 3600;
    for (int m : bottlenecks) {
      float[] seen = nextInputs[observerOf(m)];
      if (corridor.exitAt(m) >= 0) {
        exited[corridor.exitAt(m)] = (float) (seen[WideInput.EXIT_FLOW.index()] * vehiclesPerUnit);
      }
      if (corridor.entryAt(m) >= 0) {
        int storage = corridor.segment(m).onRamp().orElseThrow().storage();
        queues[corridor.entryAt(m)] = seen[WideInput.RAMP_QUEUE.index()] * Math.max(1, storage);
      }
    }
    float[] none = new float[0];
    return new Trace.Truth(
        row.arrivals(),
        row.entered(),
        exited,
        queues,
        row.onSegments(),
        row.vehicles(),
        none,
        none);
  }

  /** A bottleneck's meter, or else its outer sign. */
  private int observerOf(int bottleneck) {
    List<Actuator> all = corridor.actuators();
    return all.indexOf(
        all.stream()
            .filter(actuator -> actuator.bottleneck() == bottleneck)
            .min(Comparator.comparing(actuator -> actuator instanceof Actuator.Sign))
            .orElseThrow());
  }

  private static float[][] arrays(IntFunction<float[]> next, int count, int length) {
    return Stream.generate(() -> next.apply(length)).limit(count).toArray(float[][]::new);
  }

  private static float[] take(FloatBuffer numbers, int length) {
    float[] values = new float[length];
    numbers.get(values);
    return values;
  }
}
