package org.weft.roads.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.TrafficState;

/** A part of a recording, which a model runs from the state measured at its start. */
final class RecordingWindow {
  /** The paper compares five-minute means (section 6.2, step 7). */
  static final int BIN_S = 300;

  /** The MPC's horizon. */
  static final int PREDICTION_S = 1800;

  private static final double EMPTY_VEH_KM = 1e-3;

  private final Recording recording;
  private final int from;
  private final int binSamples;
  private final List<RecordedSample> samples;
  private final BinnedTraffic seen;

  /** Starts at a sample, and lasts as many whole bins as fit into the duration and recording. */
  RecordingWindow(Recording recording, int from, int durationS, int binS) {
    this.recording = recording;
    this.from = from;
    binSamples = recording.samplesIn(binS);
    int length = Math.min(recording.samplesIn(durationS), recording.samples().size() - from);
    samples = recording.samples().subList(from, from + length / binSamples * binSamples);
    seen = observe();
  }

  static RecordingWindow whole(Recording recording) {
    return new RecordingWindow(recording, 0, recording.durationS(), BIN_S);
  }

  Recording recording() {
    return recording;
  }

  List<RecordedSample> samples() {
    return samples;
  }

  BinnedTraffic seen() {
    return seen;
  }

  int binS() {
    return binSamples * recording.sampleS();
  }

  /** When a bin starts. */
  int timeOf(int bin) {
    return recording.timeOf(from + bin * binSamples);
  }

  /** The samples of a bin. */
  List<RecordedSample> samplesOf(int bin) {
    return samples.subList(bin * binSamples, (bin + 1) * binSamples);
  }

  /** The forecast that the bin before it goes on unchanged, which a model should beat. */
  BinnedTraffic unchanged() {
    BinnedTraffic before =
        new RecordingWindow(recording, Math.max(0, from - binSamples), binS(), binS()).seen();
    BinnedTraffic trace = emptyTrace();
    Arrays.fill(trace.density(), before.density()[0]);
    Arrays.fill(trace.speed(), before.speed()[0]);
    Arrays.fill(trace.flow(), before.flow()[0]);
    Arrays.fill(trace.queue(), before.queue()[0]);
    return trace;
  }

  /** Runs a batch's first candidates through it, under the recorded commands. */
  List<BinnedTraffic> run(Batch batch, int candidates) {
    List<BinnedTraffic> traces = Stream.generate(this::emptyTrace).limit(candidates).toList();
    batch.reset(recording.before(from));
    double[] commands = {};
    for (int s = 0; s < samples.size(); s++) {
      RecordedSample sample = samples.get(s);
      if (!Arrays.equals(commands, sample.commands())) {
        commands = sample.commands();
        for (int candidate = 0; candidate < candidates; candidate++) {
          batch.setCommands(candidate, commands);
        }
      }
      batch.advance(sample.boundary());
      for (int candidate = 0; candidate < candidates; candidate++) {
        accumulate(batch, candidate, traces.get(candidate), s / binSamples);
      }
    }
    for (BinnedTraffic trace : traces) {
      for (int bin = 0; bin < trace.bins(); bin++) {
        double[] density = trace.density()[bin];
        double[] flow = trace.flow()[bin];
        double[] speed = trace.speed()[bin];
        // An empty lane has no space-mean speed, so it keeps the model's own.
        Arrays.setAll(
            speed,
            cell ->
                density[cell] > EMPTY_VEH_KM ? flow[cell] / (density[cell] + 1e-9) : speed[cell]);
      }
    }
    return traces;
  }

  private void accumulate(Batch batch, int candidate, BinnedTraffic trace, int bin) {
    double share = 1.0 / binSamples;
    double[] density = trace.density()[bin];
    double[] flow = trace.flow()[bin];
    double[] speed = trace.speed()[bin];
    double[] queue = trace.queue()[bin];
    for (int cell = 0; cell < density.length; cell++) {
      density[cell] += share * batch.density(candidate, cell);
      speed[cell] += share * batch.speed(candidate, cell);
      flow[cell] += share * batch.flow(candidate, cell);
    }
    for (int entry = 0; entry < queue.length; entry++) {
      queue[entry] += share * batch.queue(candidate, entry);
    }
  }

  private BinnedTraffic observe() {
    BinnedTraffic trace = emptyTrace();
    for (int bin = 0; bin < trace.bins(); bin++) {
      List<RecordedSample> some = samplesOf(bin);
      Arrays.setAll(trace.density()[bin], cell -> mean(some, s -> s.seen().density()[cell]));
      Arrays.setAll(trace.flow()[bin], cell -> mean(some, s -> s.seen().flow()[cell]));
      Arrays.setAll(trace.queue()[bin], entry -> mean(some, s -> s.end().queue()[entry]));
      double[] density = trace.density()[bin];
      Arrays.setAll(
          trace.speed()[bin],
          cell -> mean(some, s -> s.seen().flowWithSpeed(cell)) / density[cell]);
    }
    return trace;
  }

  /** NaN unless at least half of the samples have a value. */
  private static double mean(List<RecordedSample> samples, ToDoubleFunction<RecordedSample> value) {
    double sum = 0;
    int count = 0;
    for (RecordedSample sample : samples) {
      double one = value.applyAsDouble(sample);
      if (!Double.isNaN(one)) {
        sum += one;
        count++;
      }
    }
    return 2 * count >= samples.size() ? sum / count : Double.NaN;
  }

  private BinnedTraffic emptyTrace() {
    TrafficState start = recording.start();
    return BinnedTraffic.zero(
        samples.size() / binSamples, start.density().length, start.queue().length);
  }
}
