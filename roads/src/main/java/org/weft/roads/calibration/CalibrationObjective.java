package org.weft.roads.calibration;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.weft.model.road.Corridor;
import org.weft.model.traffic.Batch;

/**
 * J(θ): how far a model is from the fitted recordings. Several threads may use it at once.
 *
 * <p>The paper's form is Eq. 22, squared. The extended form adds up five mean absolute errors.
 * Breakdown is a matter of chance, so squared errors reward a model that is always half congested,
 * where absolute errors reward one that breaks down sharply at the usual time.
 */
final class CalibrationObjective {
  /** The control step, so that the response to a command is not averaged away. */
  private static final int PREDICTION_BIN_S = 120;

  private static final int PREDICTION_S = 1200;
  private static final double SMALL_ERROR = 0.03;

  private final ModelForm form;
  private final Corridor corridor;
  private final List<RecordingWindow> windows;

  /** By term, one over the seconds that its errors cover, which makes each term a mean. */
  private final Map<ErrorTerm, Double> weights = new EnumMap<>(ErrorTerm.class);

  private CalibrationObjective(ModelForm form, Corridor corridor, List<RecordingWindow> windows) {
    this.form = form;
    this.corridor = corridor;
    this.windows = windows;
    EnumSet<ErrorTerm> paperTerms = EnumSet.of(ErrorTerm.PLAIN_SPEED);
    for (ErrorTerm term : form == ModelForm.PAPER ? paperTerms : EnumSet.complementOf(paperTerms)) {
      double[] coveredS = {0};
      for (RecordingWindow window : windows) {
        visit(term, window, window.seen(), error -> coveredS[0] += window.binS());
      }
      weights.put(term, 1 / coveredS[0]);
    }
  }

  /**
   * The objective over whole recordings and, in the extended form, over predictions within them.
   *
   * @param mostSamples above this many samples, evenly spread predictions stand for all the data
   */
  static CalibrationObjective of(
      ModelForm form, Corridor corridor, List<Recording> recordings, int mostSamples) {
    List<RecordingWindow> wholes = recordings.stream().map(RecordingWindow::whole).toList();
    if (form == ModelForm.PAPER && samples(wholes) <= mostSamples) {
      return new CalibrationObjective(form, corridor, wholes);
    }
    List<RecordingWindow> predictions = predictions(recordings);
    List<RecordingWindow> windows = new ArrayList<>(spread(wholes, mostSamples / 2));
    windows.addAll(spread(predictions, mostSamples - samples(windows)));
    return new CalibrationObjective(form, corridor, windows.isEmpty() ? wholes : windows);
  }

  /** How many samples one evaluation simulates. */
  int samples() {
    return samples(windows);
  }

  /** What one error adds to the objective, before its weight. */
  double loss(double error) {
    return form == ModelForm.PAPER ? error * error : Math.abs(error);
  }

  /** The loss's slope over the error: the weight that makes a squared error stand in for it. */
  double irlsWeight(double error) {
    return form == ModelForm.PAPER ? 2 : 1 / Math.max(SMALL_ERROR, Math.abs(error));
  }

  /** Runs a batch's first candidates, and hands each one's errors to its own receiver. */
  void run(Batch batch, List<? extends Residuals> receivers) {
    for (RecordingWindow window : windows) {
      List<BinnedTraffic> traces = window.run(batch, receivers.size());
      for (int candidate = 0; candidate < traces.size(); candidate++) {
        Residuals receiver = receivers.get(candidate);
        for (Map.Entry<ErrorTerm, Double> term : weights.entrySet()) {
          double weight = term.getValue() * window.binS();
          visit(term.getKey(), window, traces.get(candidate), e -> receiver.add(e, weight));
        }
      }
    }
  }

  private void visit(
      ErrorTerm term, RecordingWindow window, BinnedTraffic modelled, DoubleConsumer errors) {
    DoubleConsumer measuredOnly =
        error -> {
          if (!Double.isNaN(error)) {
            errors.accept(error);
          }
        };
    for (int bin = 0; bin < modelled.bins(); bin++) {
      term.errors(corridor, window.seen(), modelled, bin, measuredOnly);
    }
  }

  private static List<RecordingWindow> predictions(List<Recording> recordings) {
    List<RecordingWindow> predictions = new ArrayList<>();
    for (int r = 0; r < recordings.size(); r++) {
      Recording recording = recordings.get(r);
      int every = recording.samplesIn(PREDICTION_S);
      // Staggered, so that predictions start in every phase of the peak.
      int first = every / 2 + every * r / recordings.size();
      for (int from = first; from + every <= recording.samples().size(); from += every) {
        predictions.add(new RecordingWindow(recording, from, PREDICTION_S, PREDICTION_BIN_S));
      }
    }
    return predictions;
  }

  private static List<RecordingWindow> spread(List<RecordingWindow> windows, int mostSamples) {
    int size = windows.size();
    int kept = (int) Math.min(size, (long) size * mostSamples / Math.max(1, samples(windows)));
    return IntStream.range(0, kept).mapToObj(i -> windows.get(i * size / kept)).toList();
  }

  private static int samples(List<RecordingWindow> windows) {
    return windows.stream().mapToInt(window -> window.samples().size()).sum();
  }
}
