package org.weft.model.risk;

import java.util.List;
import java.util.Optional;
import org.weft.model.control.Thirds;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/**
 * The risk of a scenario's watched segments. Indices follow {@link
 * org.weft.model.road.Corridor#watchedSegments}. Immutable.
 */
public final class RiskModel {
  private static final RiskEquations NONE =
      new RiskEquations(Optional.empty(), Optional.empty(), false);

  private final List<RiskEquations> pairs;
  private final List<List<RiskEquation>> equations;

  private RiskModel(List<RiskEquations> pairs) {
    this.pairs = pairs;
    equations = pairs.stream().map(RiskEquations::all).toList();
  }

  /**
   * Loads the equations that the segments name.
   *
   * @throws org.weft.model.input.BadInputException for an unknown name or a malformed file
   */
  public static RiskModel of(Scenario scenario) {
    List<Settings> segments = scenario.settings().blocks("corridor.segments");
    return new RiskModel(
        scenario.corridor().watchedSegments().stream()
            .map(
                m ->
                    scenario
                        .corridor()
                        .segment(m)
                        .risk()
                        .map(name -> load(name, scenario, segments.get(m)))
                        .orElse(NONE)
                        .on(scenario.corridor().segment(m)))
            .toList());
  }

  /** A segment's merge and diverge equations, or none if it names none. */
  public List<RiskEquation> equations(int watchedIndex) {
    return equations.get(watchedIndex);
  }

  /** Like {@link #equations}, where it matters which is which. */
  public RiskEquations pair(int watchedIndex) {
    return pairs.get(watchedIndex);
  }

  /** Merge plus diverge risk, from 0 to 2. It is 0 for a segment without equations. */
  public double risk(int watchedIndex, Thirds thirds) {
    double sum = 0;
    for (RiskEquation equation : equations(watchedIndex)) {
      sum += equation.probability(thirds);
    }
    return sum;
  }

  /** CR(i): the sum over all watched segments. */
  public double total(List<Thirds> thirds) {
    double sum = 0;
    for (int watched = 0; watched < equations.size(); watched++) {
      sum += risk(watched, thirds.get(watched));
    }
    return sum;
  }

  /** How many of the values that {@link #risk} reads lie far from the fitted data. */
  public Extrapolation extrapolation(int watchedIndex, Thirds thirds) {
    return equations(watchedIndex).stream()
        .flatMap(equation -> equation.terms().stream())
        .map(term -> Extrapolation.of(term, term.feature().valueIn(thirds)))
        .reduce(Extrapolation.NONE, Extrapolation::plus);
  }

  private static RiskEquations load(String name, Scenario scenario, Settings segment) {
    Optional<RiskEquations> builtIn = BuiltInEquations.named(name);
    if (builtIn.isPresent()) {
      return builtIn.get();
    }
    if (scenario.bundle().files().containsKey(name)) {
      return EquationFile.read(scenario.sourceOf(name), scenario.file(name));
    }
    throw segment.error(
        "risk",
        "\""
            + name
            + "\" names no equations. Give one of "
            + String.join(", ", BuiltInEquations.names())
            + ", or the path of a file from weft fit-risk, such as \"fit/risk.conf\".");
  }
}
