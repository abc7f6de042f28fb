package org.weft.coordinator.mpc;

import java.util.ArrayList;
import java.util.List;
import org.weft.model.risk.Factor;
import org.weft.model.risk.LogisticNormal;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskModel;
import org.weft.model.risk.RiskTerm;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Batch;

/**
 * CR(i) of a prediction. Each third has its cell's state, and the factors that the model lacks stay
 * at their means. Immutable.
 */
final class PredictedRisk {
  /** A term, and the cell that it reads. */
  private record Input(RiskTerm term, Factor factor, int cell) {}

  private record Equation(double intercept, Input[] inputs) {}

  private final List<Equation> equations = new ArrayList<>();

  PredictedRisk(Scenario scenario) {
    Corridor corridor = scenario.corridor();
    RiskModel model = RiskModel.of(scenario);
    for (int watched = 0; watched < corridor.watchedSegments().size(); watched++) {
      int segment = corridor.watchedSegments().get(watched);
      for (RiskEquation equation : model.equations(watched)) {
        Input[] inputs =
            equation.terms().stream()
                .filter(term -> term.feature().factor().isPredicted())
                .map(term -> input(term, corridor, segment))
                .toArray(Input[]::new);
        equations.add(new Equation(equation.intercept(), inputs));
      }
    }
  }

  double of(Batch batch, int candidate) {
    double risk = 0;
    for (Equation equation : equations) {
      double mean = equation.intercept();
      double variance = 0;
      for (Input input : equation.inputs()) {
        RiskTerm term = input.term();
        double x = term.standardised(input.factor().scale() * reading(input, batch, candidate));
        double spread = term.betaSd() * x;
        mean += term.beta() * x;
        variance += spread * spread;
      }
      risk += LogisticNormal.mean(mean, variance);
    }
    return risk;
  }

  private static double reading(Input input, Batch batch, int candidate) {
    if (input.factor() == Factor.DENSITY) {
      return batch.density(candidate, input.cell());
    }
    return input.factor() == Factor.SPEED
        ? batch.speed(candidate, input.cell())
        : batch.flow(candidate, input.cell());
  }

  private static Input input(RiskTerm term, Corridor corridor, int segment) {
    int lane = term.feature().laneIn(corridor.segment(segment).lanes());
    return new Input(term, term.feature().factor(), corridor.cell(segment, lane));
  }
}
