package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.road.Corridor;

/**
 * How far predictions from measured states miss, which is what the MPC depends on.
 *
 * @param minutes how far ahead the five minutes that are compared end
 * @param cells the errors over every lane
 * @param vehiclesRmse the error in the vehicles on the road and in its queues
 */
record PredictionError(int minutes, Accuracy cells, double vehiclesRmse) {
  private static final List<Integer> HORIZONS_MIN = List.of(10, 20, 30);
  private static final int START_EVERY_S = 600;

  /** The predictions to score: one from every ten minutes of each recording. */
  static List<RecordingWindow> windows(List<Recording> recordings) {
    List<RecordingWindow> windows = new ArrayList<>();
    for (Recording recording : recordings) {
      int every = recording.samplesIn(START_EVERY_S);
      for (int from = every; from + every <= recording.samples().size(); from += every) {
        windows.add(
            new RecordingWindow(
                recording, from, RecordingWindow.PREDICTION_S, RecordingWindow.BIN_S));
      }
    }
    return windows;
  }

  static List<PredictionError> of(Corridor corridor, List<ModelledWindow> predictions) {
    List<PredictionError> errors = new ArrayList<>();
    for (int minutes : predictions.isEmpty() ? List.<Integer>of() : HORIZONS_MIN) {
      int binS = predictions.get(0).window().binS();
      int last = Math.max(1, Math.round(60f * minutes / binS)) - 1;
      ErrorSums vehicles = new ErrorSums();
      for (ModelledWindow one : predictions) {
        if (last < one.seen().bins()) {
          vehicles.add(
              one.modelled().vehicles(corridor, last), one.seen().vehicles(corridor, last));
        }
      }
      Accuracy cells = Accuracy.of(corridor, predictions, lane -> true, bin -> bin == last);
      errors.add(new PredictionError(minutes, cells, vehicles.rmse()));
    }
    return errors;
  }
}
