package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.weft.agents.network.InputScaling;
import org.weft.learner.training.RunningMoments;

/** Recorded transitions as standardised rows, one for each step of each bottleneck. */
final class TransitionTable {
  final List<Row> fitted = new ArrayList<>();
  final List<Row> heldOut = new ArrayList<>();
  final InputScaling inputScaling;
  final InputScaling outputScaling;

  /** An output that the plant did not measure is NaN. */
  record Row(float[] inputs, float[] outputs, boolean isSumo) {}

  /**
   * The rows of some episodes.
   *
   * @param scalings those of the inputs and the outputs that an earlier fit had, or none
   */
  TransitionTable(
      List<RecordedEpisode> episodes, IntPredicate isHeldOut, List<InputScaling> scalings) {
    List<List<Row>> rows = episodes.parallelStream().map(TransitionTable::rowsOf).toList();
    for (int e = 0; e < rows.size(); e++) {
      (isHeldOut.test(e) ? heldOut : fitted).addAll(rows.get(e));
    }
    inputScaling = scalings.isEmpty() ? scalingOf(Row::inputs) : scalings.get(0);
    outputScaling = scalings.isEmpty() ? scalingOf(Row::outputs) : scalings.get(1);
    Stream.concat(fitted.stream(), heldOut.stream()).forEach(this::standardise);
  }

  private InputScaling scalingOf(Function<Row, float[]> part) {
    return RunningMoments.scalingOf(fitted.stream().map(part).toList());
  }

  private static List<Row> rowsOf(RecordedEpisode episode) {
    List<Row> rows = new ArrayList<>();
    for (int step = 0; step + 1 < episode.steps(); step++) {
      Transition transition = Transition.recorded(episode, step);
      List<BottleneckState> after = episode.statesBefore(step + 1);
      transition.apply(
          (b, inputs) -> {
            float[] outputs = Standardised.valuesOf(transition.outputs(b, after.get(b)));
            rows.add(new Row(Standardised.valuesOf(inputs), outputs, episode.source.isSumo()));
            return after.get(b);
          });
    }
    return rows;
  }

  /** Outputs are not bounded as inputs are, or vehicles would be lost in the worst jams. */
  private void standardise(Row row) {
    inputScaling.apply(row.inputs(), 0, row.inputs(), 0);
    for (int i = 0; i < row.outputs().length; i++) {
      row.outputs()[i] =
          (row.outputs()[i] - outputScaling.mean()[i]) / outputScaling.deviation()[i];
    }
  }
}
