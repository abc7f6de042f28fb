package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.Arrays;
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

/** One road of a fit across roads, which scores parameters by their predictions of its runs. */
final class RecordedRoad {
  /** A prediction starts every ten minutes, and is scored on four means of five minutes. */
  private static final int START_EVERY_S = 600;

  private static final int MEAN_S = 300;
  private static final int MEANS = 4;

  /** The errors that count as 1: shares of the speed limit and of the vehicles, and veh/h. */
  private static final double SPEED_ERROR = 0.15;

  private static final double VEHICLES_ERROR = 0.12;
  private static final double FLOW_ERROR = 300;

  /** veh/km at the speed limit that are added to a lane, so that an empty one has a speed. */
  private static final double LEAST_DENSITY = 0.5;

  private final Corridor corridor;
  private final List<Recording> recordings;
  private final Batch batch;

  RecordedRoad(Scenario scenario, List<Recording> recordings, ModelKind kind) {
    corridor = scenario.corridor();
    this.recordings = recordings;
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
      for (Recording run : recordings) {
        for (int start = 0; start < run.samples().size(); start += run.samplesIn(START_EVERY_S)) {
          predict(run, start, some);
        }
      }
      some.forEach(builder -> errors.add(builder.build().toArray()));
    }
    return errors;
  }

  private void predict(Recording run, int start, List<DoubleStream.Builder> errors) {
    batch.reset(run.before(start));
    int length = run.samplesIn(MEAN_S);
    int end = Math.min(run.samples().size(), start + MEANS * length);
    for (int first = start; first + length <= end; first += length) {
      Means seen = new Means();
      Means[] predicted = new Means[errors.size()];
      Arrays.setAll(predicted, i -> new Means());
      for (RecordedSample sample : run.samples().subList(first, first + length)) {
        for (int i = 0; i < predicted.length; i++) {
          batch.setCommands(i, sample.commands());
        }
        batch.advance(sample.boundary());
        for (int c = 0; c < seen.density.length; c++) {
          seen.add(c, sample.seen().density()[c] / length, sample.seen().flow()[c] / length);
          for (int i = 0; i < predicted.length; i++) {
            predicted[i].add(c, batch.density(i, c) / length, batch.flow(i, c) / length);
          }
        }
        for (int entry = 0; entry < corridor.entryCount(); entry++) {
          seen.queued += sample.end().queue()[entry] / length;
          for (int i = 0; i < predicted.length; i++) {
            predicted[i].queued += batch.queue(i, entry) / length;
          }
        }
      }
      for (int i = 0; i < predicted.length; i++) {
        compare(predicted[i], seen, errors.get(i));
      }
    }
  }

  private void compare(Means predicted, Means seen, DoubleStream.Builder errors) {
    double weight = 1 / Math.sqrt(corridor.cellCount());
    double vehicles = seen.queued;
    double extraVehicles = predicted.queued - seen.queued;
    for (int m = 0; m < corridor.segments().size(); m++) {
      Segment segment = corridor.segment(m);
      for (int c = corridor.cell(m, 0); c < corridor.cell(m, segment.lanes()); c++) {
        double speedError = predicted.speedShare(c, segment) - seen.speedShare(c, segment);
        errors.add(weight * robust(speedError / SPEED_ERROR));
        errors.add(weight * robust((predicted.flow[c] - seen.flow[c]) / FLOW_ERROR));
        vehicles += seen.density[c] * segment.lengthKm();
        extraVehicles += (predicted.density[c] - seen.density[c]) * segment.lengthKm();
      }
    }
    errors.add(robust(extraVehicles / (VEHICLES_ERROR * (vehicles + 1))));
  }

  /** Its square is the pseudo-Huber loss, so that a breakdown by chance does not rule the fit. */
  private static double robust(double error) {
    return Math.copySign(Math.sqrt(2 * (Math.sqrt(1 + error * error) - 1)), error);
  }

  private final class Means {
    final double[] density = new double[corridor.cellCount()];
    final double[] flow = new double[corridor.cellCount()];
    double queued;

    void add(int cell, double moreDensity, double moreFlow) {
      density[cell] += moreDensity;
      flow[cell] += moreFlow;
    }

    double speedShare(int cell, Segment segment) {
      return (flow[cell] / segment.speedLimitKmh() + LEAST_DENSITY)
          / (density[cell] + LEAST_DENSITY);
    }
  }
}
