package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;

/**
 * One road of a calibration across roads, which scores parameters by their predictions of its runs.
 */
final class RecordedRoad {
  /** A prediction starts every ten minutes, and is scored on four means of five minutes. */
  private static final int START_EVERY_S = 600;

  private static final int PREDICTION_S = 4 * RecordingWindow.BIN_S;

  /** The errors that count as 1: shares of the speed limit and of the vehicles, and veh/h. */
  private static final double SPEED_ERROR = 0.15;

  private static final double VEHICLES_ERROR = 0.12;
  private static final double FLOW_ERROR = 300;

  /** veh/km at the speed limit that are added to a lane, so that an empty one has a speed. */
  private static final double LEAST_DENSITY = 0.5;

  private final Corridor corridor;
  private final List<RecordingWindow> predictions = new ArrayList<>();
  private final Batch batch;

  RecordedRoad(Scenario scenario, List<Recording> recordings, ModelKind kind) {
    corridor = scenario.corridor();
    for (Recording run : recordings) {
      for (int start = 0; start < run.samples().size(); start += run.samplesIn(START_EVERY_S)) {
        predictions.add(new RecordingWindow(run, start, PREDICTION_S, RecordingWindow.BIN_S));
      }
    }
    Grid grid = Grid.ofTypicalFleet(scenario, kind);
    batch = new Predictor(scenario, grid, Parameters.defaults(kind)).newBatch();
  }

  Corridor corridor() {
    return corridor;
  }

  /** Each candidate's errors, all in the same order. */
  List<double[]> errors(List<Parameters> candidates) {
    List<double[]> errors = new ArrayList<>();
    for (int from = 0; from < candidates.size(); from += batch.size()) {
      int count = Math.min(batch.size(), candidates.size() - from);
      for (int i = 0; i < count; i++) {
        batch.setParameters(i, candidates.get(from + i));
      }
      List<DoubleStream.Builder> some =
          Stream.generate(DoubleStream::builder).limit(count).toList();
      for (RecordingWindow window : predictions) {
        List<BinnedTraffic> predicted = window.run(batch, count);
        for (int i = 0; i < count; i++) {
          for (int bin = 0; bin < window.seen().bins(); bin++) {
            compare(predicted.get(i), window.seen(), bin, some.get(i));
          }
        }
      }
      some.forEach(builder -> errors.add(builder.build().toArray()));
    }
    return errors;
  }

  private void compare(
      BinnedTraffic predicted, BinnedTraffic seen, int bin, DoubleStream.Builder errors) {
    double weight = 1 / Math.sqrt(corridor.cellCount());
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      for (int c = corridor.cell(m, 0); c < corridor.cell(m, segment.lanes()); c++) {
        double speedError =
            speedShare(predicted, bin, c, segment) - speedShare(seen, bin, c, segment);
        errors.add(weight * robust(speedError / SPEED_ERROR));
        errors.add(weight * robust((predicted.flow()[bin][c] - seen.flow()[bin][c]) / FLOW_ERROR));
      }
    }
    double vehicles = seen.vehicles(corridor, bin);
    double extraVehicles = predicted.vehicles(corridor, bin) - vehicles;
    errors.add(robust(extraVehicles / (VEHICLES_ERROR * (vehicles + 1))));
  }

  /** Its square is the pseudo-Huber loss, so that a breakdown by chance does not rule the fit. */
  private static double robust(double error) {
    return Math.copySign(Math.sqrt(2 * (Math.sqrt(1 + error * error) - 1)), error);
  }

  private static double speedShare(BinnedTraffic traffic, int bin, int cell, Segment segment) {
    return (traffic.flow()[bin][cell] / segment.speedLimitKmh() + LEAST_DENSITY)
        / (traffic.density()[bin][cell] + LEAST_DENSITY);
  }
}
