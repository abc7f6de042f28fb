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
 * lost.
 *
 * @param episode the road, and what arrives on it
 * @param step the control step
 * @param states by bottleneck, before the step
 * @param previous the commands before the step, by actuator
 * @param commands those during it
 * @param onSumo whether SUMO simulates it, or else the microscopic plant
 */
record Transition(
    RecordedEpisode episode,
    int step,
    List<BottleneckState> states,
    List<Scalar> previous,
    List<Scalar> commands,
    boolean onSumo) {
  /** The outputs that are not drawn early, or worked out from the counts. */
  private static final List<WideInput> OTHERS =
      ModelledInputs.ALL.stream()
          .filter(
              each ->
                  each != WideInput.BOTTLENECK_DENSITY
                      && each != WideInput.LATEST_BOTTLENECK_DENSITY)
          .filter(each -> each != WideInput.RAMP_ARRIVALS && each != WideInput.RAMP_FLOW)
          .toList();

  /**
   * The groups of outputs: the ramp's gain and the density, then the stretch's gain and the latest
   * density, then the other readings.
   */
  static final List<Integer> GROUPS = List.of(2, 2, OTHERS.size());

  /** The place of the stretch's gain among the outputs. */
  static final int VEHICLES_OUTPUT = 2;

  /** Signs further inward hardly act on a bottleneck. */
  private static final int MODELLED_LANES = 5;

  private static final double LIMIT_SCALE_KMH = 40;
  private static final double QUEUE_SCALE = 50;

  /** Small, so that the model starts by treating both plants alike. */
  private static final double SUMO_FLAG = 0.1;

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
        episode.isSumo);
  }

  /** The states after the step. */
  List<BottleneckState> apply(Predictor predictor) {
    List<BottleneckState> after = new ArrayList<>();
    Scalar inflow = Scalar.of(episode.bottlenecks.get(0).in(step).mainline().all());
    for (int b = 0; b < states.size(); b++) {
      RecordedBottleneck site = episode.bottlenecks.get(b);
      List<Scalar> inputs = new ArrayList<>(site.layout);
      inputs.addAll(site.properties);
      inputs.add(Scalar.of(onSumo ? SUMO_FLAG : 0));
      addTraffic(inputs, b, inflow);
      addNeighbours(inputs, b, after);
      addMeter(inputs, b);
      addSigns(inputs, site, commands, MODELLED_LANES);
      addSigns(inputs, site, previous, MODELLED_LANES - 2);
      BottleneckState next = predictor.next(b, inputs);
      after.add(next);
      inflow =
          inflow
              .plus(site.in(step).ramp().all())
              .minus(next.get(WideInput.EXIT_FLOW).times(1 / site.flowPerVehicle()))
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
    OTHERS.forEach(reading -> readings.put(reading, drawn.next()));
    Scalar arrivals = Scalar.of(site.in(step).ramp().all());
    readings.put(WideInput.RAMP_ARRIVALS, arrivals.times(site.flowPerVehicle()));
    readings.put(WideInput.RAMP_FLOW, arrivals.minus(rampGain).times(site.flowPerVehicle()));
    if (site.ramp.isEmpty()) {
      readings.put(WideInput.RAMP_QUEUE, Scalar.ZERO);
    }
    if (!site.hasExit) {
      readings.put(WideInput.EXIT_FLOW, Scalar.ZERO);
    }
    readings.replaceAll(ModelledInputs::bound);
    return new BottleneckState(
        readings, atLeastZero(now.vehicles().plus(gain)), atLeastZero(now.onRamp().plus(rampGain)));
  }

  private void addTraffic(List<Scalar> inputs, int bottleneck, Scalar inflow) {
    RecordedBottleneck site = episode.bottlenecks.get(bottleneck);
    BottleneckState state = states.get(bottleneck);
    inputs.addAll(state.readings().values());
    Scalar perLane = state.onMainline().times(1.0 / site.lanes);
    inputs.add(perLane.times(1 / (2 * QUEUE_SCALE)));
    inputs.add(atLeastZero(perLane).times(1 / 20.0).plus(1).log());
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
    BottleneckState next = states.get(isLast ? bottleneck : bottleneck + 1);
    Stream.of(
            Scalar.of(1),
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
  private static void addSigns(
      List<Scalar> inputs, RecordedBottleneck site, List<Scalar> shown, int lanes) {
    List<Integer> signs = site.place.signs();
    Scalar outside = Scalar.ZERO;
    for (int lane = 0; lane < lanes; lane++) {
      boolean exists = lane < signs.size();
      Scalar limit = exists ? shown.get(signs.get(lane)) : Scalar.of(site.speedLimitKmh);
      inputs.add(limit.plus(-site.speedLimitKmh).times(1 / LIMIT_SCALE_KMH));
      inputs.add(
          exists || lane == 0 ? limit.minus(outside).times(1 / LIMIT_SCALE_KMH) : Scalar.ZERO);
      outside = limit;
    }
  }

  private static Scalar atLeastZero(Scalar number) {
    return number.clip(0, Double.POSITIVE_INFINITY);
  }
}
