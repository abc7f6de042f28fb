package org.weft.learner.training;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.weft.control.Trace;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.neural.InputSet;

/**
 * A trace's numbers in a form that compresses well. Each is rounded, and stored as its change from
 * the step before. One quantity's changes stand together, so readings that agents share repeat.
 */
final class RoundedColumns {
  /** A reading is kept to 8 veh/h, or 0.4% of the speed limit. Whole numbers stay exact. */
  private static final float PARTS = 256;

  private RoundedColumns() {}

  static void write(Trace trace, Encoder out) {
    List<float[]> rows = trace.steps().stream().map(RoundedColumns::rowOf).toList();
    for (int column = 0; column < rows.get(0).length; column++) {
      int before = 0;
      for (float[] row : rows) {
        int value = Math.round(PARTS * row[column]);
        out.putSmallInt(value - before);
        before = value;
      }
    }
  }

  static Trace read(Scenario scenario, Decoder in) {
    Corridor corridor = scenario.corridor();
    int samples = scenario.timing().stepS() / scenario.timing().sampleS();
    int columns =
        corridor.actuators().size() * (InputSet.WIDE.size() + 1)
            + corridor.entryCount() * (samples + 1)
            + corridor.segments().size()
            + 1;
    in.requireRemaining((long) scenario.timing().steps() * columns);
    float[][] rows = new float[scenario.timing().steps()][columns];
    for (int column = 0; column < columns; column++) {
      int value = 0;
      for (float[] row : rows) {
        value += in.getSmallInt();
        row[column] = value / PARTS;
      }
    }
    return new Trace(
        Arrays.stream(rows).map(row -> stepOf(FloatBuffer.wrap(row), corridor, samples)).toList());
  }

  private static float[] rowOf(Trace.Step step) {
    List<float[]> parts =
        Stream.of(
                step.inputs(),
                new float[][] {step.commands()},
                step.arrivals(),
                new float[][] {step.entered(), step.onSegments(), {step.vehicles()}})
            .flatMap(Arrays::stream)
            .toList();
    FloatBuffer row = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
    parts.forEach(row::put);
    return row.array();
  }

  private static Trace.Step stepOf(FloatBuffer row, Corridor corridor, int samples) {
    int agents = corridor.actuators().size();
    return new Trace.Step(
        take(row, agents, InputSet.WIDE.size()),
        take(row, agents),
        take(row, samples, corridor.entryCount()),
        take(row, corridor.entryCount()),
        take(row, corridor.segments().size()),
        row.get());
  }

  private static float[][] take(FloatBuffer row, int arrays, int length) {
    return Stream.generate(() -> take(row, length)).limit(arrays).toArray(float[][]::new);
  }

  private static float[] take(FloatBuffer row, int length) {
    float[] values = new float[length];
    row.get(values);
    return values;
  }
}
