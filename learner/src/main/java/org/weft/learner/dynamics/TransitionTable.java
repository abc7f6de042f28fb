package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.weft.agents.network.InputScaling;
import org.weft.learner.training.RunningMoments;

/** Recorded transitions as standardised rows, one for each step of each bottleneck. */
final class TransitionTable {
  final List<Row> fitted = new ArrayList<>();
  final List<Row> heldOut = new ArrayList<>();
  final InputScaling inputScaling;
  final InputScaling outputScaling;

  record Row(float[] inputs, float[] outputs, boolean isSumo) {}

  /** Holds out one episode in so many. */
  TransitionTable(List<RecordedEpisode> episodes, int heldOutEvery) {
    for (int e = 0; e < episodes.size(); e++) {
      (e % heldOutEvery == heldOutEvery - 1 ? heldOut : fitted).addAll(rowsOf(episodes.get(e)));
    }
    inputScaling = RunningMoments.scalingOf(fitted.stream().map(Row::inputs).toList());
    outputScaling = RunningMoments.scalingOf(fitted.stream().map(Row::outputs).toList());
    Stream.concat(fitted.stream(), heldOut.stream()).forEach(this::standardise);
  }

  private static List<Row> rowsOf(RecordedEpisode episode) {
    List<Row> rows = new ArrayList<>();
    for (int step = 0; step + 1 < episode.steps(); step++) {
      Transition transition = Transition.recorded(episode, step);
      List<BottleneckState> after = episode.statesBefore(step + 1);
      transition.apply(
          (b, inputs) -> {
            float[] outputs = Standardised.valuesOf(transition.outputs(b, after.get(b)));
            rows.add(new Row(Standardised.valuesOf(inputs), outputs, episode.isSumo));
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
