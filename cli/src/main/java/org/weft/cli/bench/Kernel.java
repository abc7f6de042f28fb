package org.weft.cli.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.weft.model.control.Measurement;
import org.weft.model.scenario.Scenario;

/** A piece of work that JMH repeats, on one thread. */
public enum Kernel {
  VECTOR_PREDICTION,
  SCALAR_PREDICTION,
  SHORT_PREDICTION,
  LONG_PREDICTION,
  SOLVE,
  FUSED_UPDATE,
  SAMEDIFF_UPDATE,
  LONG_UPDATE,
  FUSED_INFERENCE,
  SAMEDIFF_INFERENCE;

  /** How many times the long corridor repeats the short one. */
  static final int COPIES = 10;

  /**
   * The work, ready to repeat.
   *
   * @param run does it once
   * @param units what one run counts as: for a prediction, its cells × steps × candidates
   */
  record Prepared(DoubleSupplier run, long units) {}

  Prepared prepare() {
    return switch (this) {
      case VECTOR_PREDICTION -> prediction(BenchmarkScenarios.peak());
      case SCALAR_PREDICTION ->
          prediction(BenchmarkScenarios.peak("traffic-model.vectorise=false"));
      case SHORT_PREDICTION -> new Prepared(prediction(BenchmarkScenarios.repeated(1)).run(), 1);
      case LONG_PREDICTION ->
          new Prepared(prediction(BenchmarkScenarios.repeated(COPIES)).run(), 1);
      case SOLVE ->
          new Prepared(
              MpcWorkloads.solve(BenchmarkScenarios.peak(), congested(BenchmarkScenarios.peak())),
              1);
      case FUSED_UPDATE -> once(LearnerWorkloads.update(BenchmarkScenarios.peak()));
      case SAMEDIFF_UPDATE ->
          once(LearnerWorkloads.update(BenchmarkScenarios.peak("learner.engine=dl4j")));
      case LONG_UPDATE -> once(LearnerWorkloads.update(BenchmarkScenarios.repeated(COPIES)));
      case FUSED_INFERENCE -> once(LearnerWorkloads.inference(BenchmarkScenarios.peak()));
      case SAMEDIFF_INFERENCE ->
          once(LearnerWorkloads.inference(BenchmarkScenarios.peak("learner.engine=dl4j")));
    };
  }

  private static Prepared prediction(Scenario scenario) {
    MpcWorkloads.Prediction batch = MpcWorkloads.prediction(scenario, congested(scenario));
    return new Prepared(batch.run(), batch.cellSteps());
  }

  private static Measurement congested(Scenario scenario) {
    List<Measurement> states = BenchmarkScenarios.congested(scenario);
    return states.get(states.size() / 2);
  }

  private static Prepared once(Runnable work) {
    return new Prepared(
        () -> {
          work.run();
          return 0;
        },
        1);
  }
}
