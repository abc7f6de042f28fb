package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.weft.agents.network.WideInput;
import org.weft.model.road.OnRamp;

/** What the {@link Teacher} sees at one bottleneck, step after step. */
final class TeacherInputs {

  /** Their moving averages show trends, and what the bottleneck can carry. */
  private static final List<WideInput> AVERAGED =
      List.of(
          WideInput.UPSTREAM_FLOW,
          WideInput.GANTRY_SPEED,
          WideInput.APPROACH_SPEED,
          WideInput.BOTTLENECK_SPEED,
          WideInput.BOTTLENECK_DENSITY,
          WideInput.RAMP_ARRIVALS,
          WideInput.DOWNSTREAM_FLOW,
          WideInput.EXIT_FLOW);

  private static final double SMOOTHING = 0.3;

  /** Averages of all readings over a quarter of an hour show what kind of drivers the road has. */
  private static final double SLOW_SMOOTHING = 0.12;

  final RecordedBottleneck site;
  private final Map<WideInput, Scalar> averages = new EnumMap<>(WideInput.class);
  private final Map<WideInput, Scalar> slowAverages = new EnumMap<>(WideInput.class);

  private TeacherInputs(RecordedBottleneck site) {
    this.site = site;
  }

  /** A view of each bottleneck that has a sign or a meter. */
  static List<TeacherInputs> ofServed(RecordedEpisode episode) {
    return episode.bottlenecks.stream()
        .filter(site -> !site.place.actuators().isEmpty())
        .map(TeacherInputs::new)
        .toList();
  }

  /** The inputs for the next step, from every bottleneck's state and the commands on the road. */
  List<Scalar> next(List<BottleneckState> states, List<Scalar> applied) {
    int position = site.place.position();
    BottleneckState state = states.get(position);
    List<Scalar> inputs = new ArrayList<>(site.layout);
    ModelledInputs.SHARED.forEach(reading -> inputs.add(state.get(reading)));
    AVERAGED.forEach(reading -> inputs.add(update(averages, reading, state, SMOOTHING)));
    ModelledInputs.SHARED.forEach(
        reading -> inputs.add(update(slowAverages, reading, state, SLOW_SMOOTHING)));
    OptionalInt next = site.place.next();
    boolean isLast = next.isEmpty();
    BottleneckState ahead = states.get(next.orElse(position));
    inputs.add(isLast ? Scalar.of(1.1) : ahead.get(WideInput.BOTTLENECK_SPEED).exp());
    inputs.add(isLast ? Scalar.ZERO : ahead.get(WideInput.RAMP_QUEUE));
    inputs.add(site.place.rateIn(applied));
    List<Integer> signs = site.place.signs();
    Scalar outer = signs.isEmpty() ? Scalar.of(site.speedLimitKmh) : applied.get(signs.get(0));
    inputs.add(outer.times(0.01));
    inputs.add(
        state.get(WideInput.RAMP_QUEUE).times(site.ramp.map(OnRamp::storage).orElse(0) / 100.0));
    // The flow into the stretch less the flow out of it, which says whether its queue is growing.
    inputs.add(
        state
            .get(WideInput.UPSTREAM_FLOW)
            .minus(state.get(WideInput.DOWNSTREAM_FLOW))
            .times(site.lanes)
            .plus(state.get(WideInput.RAMP_ARRIVALS))
            .minus(state.get(WideInput.EXIT_FLOW)));
    return inputs;
  }

  private static Scalar update(
      Map<WideInput, Scalar> means, WideInput reading, BottleneckState state, double smoothing) {
    return means.merge(
        reading, state.get(reading), (mean, now) -> mean.plus(now.minus(mean).times(smoothing)));
  }
}
