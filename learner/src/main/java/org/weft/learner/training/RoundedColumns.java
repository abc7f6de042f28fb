package org.weft.learner.training;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.weft.environment.episode.Trace;
import org.weft.model.scenario.Scenario;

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
    StepShape shape = StepShape.of(scenario);
    int columns = shape.size();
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
        Arrays.stream(rows)
            .map(FloatBuffer::wrap)
            .map(row -> shape.read(length -> take(row, length), row::get))
            .toList());
  }

  private static float[] rowOf(Trace.Step step) {
    List<float[]> parts = StepShape.arraysOf(step);
    FloatBuffer row = FloatBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum() + 1);
    parts.forEach(row::put);
    return row.put(step.vehicles()).array();
  }

  private static float[] take(FloatBuffer row, int length) {
    float[] values = new float[length];
    row.get(values);
    return values;
  }
}
