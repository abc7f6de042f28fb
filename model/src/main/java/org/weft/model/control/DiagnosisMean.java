package org.weft.model.control;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Origin;

/** Averages the diagnoses of runs on one road. What a run does not list had no delay in it. */
record DiagnosisMean(int runs) {
  static Diagnosis of(List<Diagnosis> runs) {
    DiagnosisMean mean = new DiagnosisMean(runs.size());
    return new Diagnosis(
        grouped(runs, Diagnosis::bottlenecks, Bottleneck::segment).map(mean::bottleneck).toList(),
        mean.overRuns(runs, Diagnosis::otherDelayVehH),
        mean.overRuns(runs, Diagnosis::waitingToEnterVehH),
        grouped(runs, Diagnosis::origins, Origin::entry).map(mean::origin).toList(),
        mean.overRuns(runs, Diagnosis::meanTravelS),
        mean.overRuns(runs, Diagnosis::p95TravelS),
        mean.overRuns(runs, Diagnosis::fuelKg),
        mean.overRuns(runs, Diagnosis::co2Kg));
  }

  private Bottleneck bottleneck(List<Bottleneck> seen) {
    Bottleneck worst = Collections.max(seen, Comparator.comparingDouble(Bottleneck::delayVehH));
    List<Breakdown> breakdowns = seen.stream().map(Bottleneck::breakdown).toList();
    return new Bottleneck(
        worst.segment(),
        worst.cause(),
        overRuns(seen, Bottleneck::delayVehH),
        new Breakdown(
            overRuns(breakdowns, Breakdown::share),
            whereKnown(breakdowns, Breakdown::timeS),
            whereKnown(breakdowns, Breakdown::durationS),
            whereKnown(breakdowns, Breakdown::flowBeforeVehH),
            whereKnown(breakdowns, Breakdown::flowAfterVehH)),
        worst.reach());
  }

  private Origin origin(List<Origin> seen) {
    return new Origin(
        seen.get(0).entry(),
        overRuns(seen, Origin::vehicles),
        overRuns(seen, Origin::delayVehH),
        whereKnown(seen, Origin::meanTravelS),
        seen.stream().mapToDouble(Origin::longestWaitS).reduce(0, Math::max),
        seen.stream().mapToDouble(Origin::overflowVeh).reduce(0, Math::max));
  }

  private <T> double overRuns(List<T> seen, ToDoubleFunction<T> figure) {
    return seen.stream().mapToDouble(figure).sum() / runs;
  }

  private static <T> double whereKnown(List<T> seen, ToDoubleFunction<T> figure) {
    return seen.stream().mapToDouble(figure).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static <T> Stream<List<T>> grouped(
      List<Diagnosis> runs, Function<Diagnosis, List<T>> parts, Function<T, String> id) {
    Map<String, List<T>> byId =
        runs.stream()
            .flatMap(run -> parts.apply(run).stream())
            .collect(Collectors.groupingBy(id, LinkedHashMap::new, Collectors.toList()));
    return byId.values().stream();
  }
}
