package org.weft.learner.dynamics;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.weft.agents.network.WideInput;
import org.weft.model.road.OnRamp;

/**
 * One control step of a road, as the dynamics model sees it. Bottlenecks are predicted from
 * upstream to downstream, and each receives the vehicles that left the one before it, so none is
 * lost. Each is also told how full the next stretch was, so a jam travels upstream.
 *
 * @param episode the road, and what arrives on it
 * @param step the control step
 * @param states by bottleneck, before the step
 * @param previous the commands before the step, by actuator
 * @param commands those during it
 * @param source what simulates it and reads it
 */
record Transition(
    RecordedEpisode episode,
    int step,
    List<BottleneckState> states,
    List<Scalar> previous,
    List<Scalar> commands,
    RecordedEpisode.Source source) {
  /** The readings that are not drawn early. */
  private static final List<WideInput> OTHERS =
      ModelledInputs.ALL.stream()
          .filter(
              each ->
                  each != WideInput.BOTTLENECK_DENSITY
                      && each != WideInput.LATEST_BOTTLENECK_DENSITY)
          .toList();

  /**
   * The groups of outputs: the ramp's gain and the density; then the stretch's gain, the latest
   * density and the exits; then the queue, the events and the other readings.
   */
  static final List<Integer> GROUPS = List.of(2, 3, 3 + OTHERS.size());

  /** The place of the stretch's gain among the outputs. */
  static final int VEHICLES_OUTPUT = 2;

  /** Signs further inward hardly act on a bottleneck. */
  private static final int MODELLED_LANES = 5;

  private static final double LIMIT_SCALE_KMH = 40;
  private static final double QUEUE_SCALE = 50;

  private static final double DENSITY_SCALE = WideInput.Unit.DENSITY.scale;

  /** Small, so that the model starts by treating all sources alike. */
  private static final double SOURCE_FLAG = 0.1;

  /** Gives a bottleneck's state after the step. */
  @FunctionalInterface
  interface Predictor {
    BottleneckState next(int bottleneck, List<Scalar> inputs);
  }

  /** A step as it was recorded. */
  static Transition recorded(RecordedEpisode episode, int step) {
    return new Transition(
        episode,
        step,
        episode.statesBefore(step),
        episode.commandsBefore(step),
        episode.commandsBefore(step + 1),
        episode.source);
  }

  /** The states after the step. */
  List<BottleneckState> apply(Predictor predictor) {
    List<BottleneckState> after = new ArrayList<>();
    Scalar inflow = Scalar.of(episode.bottlenecks.get(0).in(step).mainline().all());
    for (int b = 0; b < states.size(); b++) {
      RecordedBottleneck site = episode.bottlenecks.get(b);
      List<Scalar> inputs = new ArrayList<>(site.layout);
      inputs.addAll(site.properties);
      inputs.add(Scalar.of(source.isSumo() ? SOURCE_FLAG : 0));
      inputs.add(Scalar.of(source.isExact() ? SOURCE_FLAG : 0));
      addTraffic(inputs, b, inflow);
      addNeighbours(inputs, b, after);
      addMeter(inputs, b);
      addSigns(inputs, site, commands, MODELLED_LANES);
      addSigns(inputs, site, previous, MODELLED_LANES - 2);
      addEarlierSigns(inputs, site);
      BottleneckState next = predictor.next(b, inputs);
      after.add(next);
      inflow =
          inflow
              .plus(site.in(step).ramp().all())
              .minus(next.lastStep().exited())
              .minus(next.vehicles().minus(states.get(b).vehicles()));
    }
    return after;
  }

  /** The outputs that lead to a state. */
  List<Scalar> outputs(int bottleneck, BottleneckState next) {
    BottleneckState now = states.get(bottleneck);
    List<Scalar> outputs = new ArrayList<>();
    outputs.add(next.onRamp().minus(now.onRamp()));
    outputs.add(next.get(WideInput.BOTTLENECK_DENSITY));
    outputs.add(next.vehicles().minus(now.vehicles()));
    outputs.add(next.get(WideInput.LATEST_BOTTLENECK_DENSITY));
    outputs.add(next.lastStep().exited());
    outputs.add(next.lastStep().longestQueue());
    outputs.add(next.lastStep().rootConflicts());
    outputs.add(next.lastStep().rootHardBrakes());
    OTHERS.forEach(reading -> outputs.add(next.get(reading)));
    return outputs;
  }

  /** The inverse of {@link #outputs}, within what can happen. */
  BottleneckState state(int bottleneck, List<Scalar> outputs) {
    RecordedBottleneck site = episode.bottlenecks.get(bottleneck);
    BottleneckState now = states.get(bottleneck);
    Iterator<Scalar> drawn = outputs.iterator();
    Map<WideInput, Scalar> readings = new EnumMap<>(WideInput.class);
    Scalar rampGain = drawn.next().times(site.ramp.isPresent() ? 1 : 0);
    readings.put(WideInput.BOTTLENECK_DENSITY, drawn.next());
    Scalar gain = drawn.next();
    readings.put(WideInput.LATEST_BOTTLENECK_DENSITY, drawn.next());
    BottleneckState.Happenings happened =
        new BottleneckState.Happenings(
            atLeastZero(drawn.next().times(site.exits.isEmpty() ? 0 : 1)),
            atLeastZero(drawn.next().times(site.ramp.isPresent() ? 1 : 0)),
            atLeastZero(drawn.next()),
            atLeastZero(drawn.next()));
    OTHERS.forEach(reading -> readings.put(reading, drawn.next()));
    if (site.ramp.isEmpty()) {
      Stream.of(WideInput.RAMP_QUEUE, WideInput.RAMP_ARRIVALS, WideInput.RAMP_FLOW)
          .forEach(reading -> readings.put(reading, Scalar.ZERO));
    }
    if (!site.hasExit) {
      readings.put(WideInput.EXIT_FLOW, Scalar.ZERO);
    }
    readings.replaceAll(ModelledInputs::bound);
    return new BottleneckState(
        readings,
        atLeastZero(now.vehicles().plus(gain)),
        atLeastZero(now.onRamp().plus(rampGain)),
        happened);
  }

  private void addTraffic(List<Scalar> inputs, int bottleneck, Scalar inflow) {
    RecordedBottleneck site = episode.bottlenecks.get(bottleneck);
    BottleneckState state = states.get(bottleneck);
    inputs.addAll(state.readings().values());
    Scalar perLane = state.onMainline().times(1.0 / site.lanes);
    inputs.add(perLane.times(1 / (2 * QUEUE_SCALE)));
    inputs.add(atLeastZero(perLane).times(1 / 20.0).plus(1).log());
    inputs.add(trueDensity(bottleneck));
    inputs.add(state.onRamp().times(1 / site.storage()));
    inputs.add(state.onRamp().times(1 / QUEUE_SCALE));
    inputs.add(state.onRamp().times(2 / QUEUE_SCALE).tanh());
    double scale = site.flowPerVehicle();
    inputs.add(inflow.times(scale / site.lanes));
    RecordedBottleneck.Conditions given = site.in(step);
    RecordedBottleneck.Arrivals main =
        bottleneck == 0 ? given.mainline() : RecordedBottleneck.Arrivals.NONE;
    DoubleStream.of(
            4 * main.last() * scale / site.lanes,
            4 * main.secondLast() * scale / site.lanes,
            given.ramp().all() * scale,
            4 * given.ramp().last() * scale,
            given.exitShare() * site.lanes,
            given.outerBlocked() / 2,
            given.innerBlocked() / 2)
        .forEach(value -> inputs.add(Scalar.of(value)));
  }

  /** What the bottleneck before has just released, and the queue that may spill back. */
  private void addNeighbours(List<Scalar> inputs, int bottleneck, List<BottleneckState> after) {
    for (WideInput reading :
        List.of(
            WideInput.DOWNSTREAM_FLOW,
            WideInput.DOWNSTREAM_SPEED,
            WideInput.LATEST_BOTTLENECK_DENSITY)) {
      inputs.add(bottleneck == 0 ? Scalar.ZERO : after.get(bottleneck - 1).get(reading));
    }
    boolean isLast = bottleneck == states.size() - 1;
    int following = isLast ? bottleneck : bottleneck + 1;
    BottleneckState next = states.get(following);
    List<Integer> nextSigns = episode.bottlenecks.get(following).place.signs();
    Stream.of(
            Scalar.of(1),
            trueDensity(following),
            nextSigns.isEmpty() ? Scalar.ZERO : fall(commands, nextSigns.get(0)),
            next.get(WideInput.UPSTREAM_SPEED),
            next.get(WideInput.GANTRY_SPEED),
            next.get(WideInput.APPROACH_SPEED),
            next.get(WideInput.BOTTLENECK_SPEED),
            next.get(WideInput.LATEST_BOTTLENECK_DENSITY),
            next.onMainline().times(1 / (6 * QUEUE_SCALE)))
        .forEach(value -> inputs.add(isLast ? Scalar.ZERO : value));
  }

  private void addMeter(List<Scalar> inputs, int bottleneck) {
    RecordedBottleneck site = episode.bottlenecks.get(bottleneck);
    double capacity = site.ramp.map(OnRamp::capacityVehH).orElse(0.0) / WideInput.Unit.FLOW.scale;
    Scalar rate = site.place.rateIn(commands);
    Scalar allowed = rate.times(capacity);
    double arrivals = site.in(step).ramp().all() * site.flowPerVehicle();
    inputs.add(allowed);
    inputs.add(site.place.rateIn(previous).times(capacity));
    inputs.add(
        allowed.min(states.get(bottleneck).onRamp().times(site.flowPerVehicle()).plus(arrivals)));
    inputs.add(allowed.plus(-arrivals).times(2).tanh());
    // An open meter never turns red, and passes more than its capacity.
    inputs.add(atLeastZero(rate.plus(-0.95).times(20)));
  }

  /** Each lane's fall below the road's limit, and its step above the lane outside it. */
  private void addSigns(
      List<Scalar> inputs, RecordedBottleneck site, List<Scalar> shown, int lanes) {
    List<Integer> signs = site.place.signs();
    Scalar outside = Scalar.ZERO;
    for (int lane = 0; lane < lanes; lane++) {
      boolean exists = lane < signs.size();
      Scalar fall = exists ? fall(shown, signs.get(lane)) : Scalar.ZERO;
      inputs.add(fall);
      if (lane > 0) {
        inputs.add(exists ? outside.minus(fall) : Scalar.ZERO);
      } else {
        // How slow the outer lane is matters beside how much slower than usual it is.
        inputs.add(fall.times(-1).plus(site.speedLimitKmh / LIMIT_SCALE_KMH));
      }
      outside = fall;
    }
  }

  /** The falls on the outermost and innermost lanes, summed over the other gantries. */
  private void addEarlierSigns(List<Scalar> inputs, RecordedBottleneck site) {
    Scalar outer = Scalar.ZERO;
    Scalar inner = Scalar.ZERO;
    for (List<Integer> signs : site.place.earlierGantries()) {
      outer = outer.plus(fall(commands, signs.get(0)));
      inner = inner.plus(fall(commands, signs.get(signs.size() - 1)));
    }
    inputs.add(outer);
    inputs.add(inner);
  }

  private Scalar fall(List<Scalar> shown, int sign) {
    return shown.get(sign).plus(-episode.limits.max(sign)).times(-1 / LIMIT_SCALE_KMH);
  }

  private Scalar trueDensity(int bottleneck) {
    double laneKm = episode.bottlenecks.get(bottleneck).laneKm;
    return states.get(bottleneck).onMainline().times(1 / (laneKm * DENSITY_SCALE));
  }

  private static Scalar atLeastZero(Scalar number) {
    return number.clip(0, Double.POSITIVE_INFINITY);
  }
}
