package org.weft.coordinator.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class CriticalDensityTest {
  private static final double JAM_DENSITY = 140;

  /** It starts from 1,900 veh/h at 100 km/h: 19 veh/km. */
  private final CriticalDensityEstimator estimator = new CriticalDensityEstimator(1900, 100);

  @ParameterizedTest
  @CsvSource({"100, 15", "100, 24", "85, 18", "80, 28", "110, 21"})
  void itFindsTheApexOfATriangularDiagramFromNoisySamples(double freeSpeed, double critical) {
    SplittableRandom random = new SplittableRandom(1);
    for (int sample = 0; sample < 240; sample++) {
      // A peak of two hours, which rises to two and a half times the critical density.
      double density = critical * (0.3 + 2.2 * Math.pow(Math.sin(Math.PI * sample / 240), 4));
      double flow =
          freeSpeed
              * Math.min(density, critical * (JAM_DENSITY - density) / (JAM_DENSITY - critical));
      double noise = 1 + 0.05 * random.nextGaussian();
      estimator.observe(30, noise * density, noise * flow, false);
    }

    assertThat(estimator.criticalDensity()).isCloseTo(critical, withinPercentage(6));
  }

  @Test
  void lightTrafficSaysNothingAboutTheCapacity() {
    hold(0, 0);
    hold(8, 800);

    assertThat(estimator.criticalDensity()).isCloseTo(19, withinPercentage(0.1));
  }

  @Test
  void aBreakdownInLightTrafficIsTakenForAnIncident() {
    hold(8, 800);
    hold(90, 500);

    assertThat(estimator.isCongested()).isTrue();
    assertThat(estimator.criticalDensity()).isCloseTo(19, withinPercentage(0.1));
  }

  /** Drivers who keep five seconds apart carry 650 veh/h, and nearly as many in the queue. */
  @Test
  void aLowBreakdownThatGoesOnDischargingIsTheCapacity() {
    hold(6.5, 650);
    hold(30, 570);

    assertThat(estimator.criticalDensity()).isCloseTo(6.5, withinPercentage(5));
  }

  @Test
  void aBreakdownFarBelowWhatTheSegmentHasCarriedLowersItsCapacityOnlySoFar() {
    hold(20, 2000);
    IntStream.range(0, 20).forEach(unused -> hold(12, 1200));
    hold(60, 1100);

    assertThat(estimator.criticalDensity()).isCloseTo(17, withinPercentage(3));
  }

  @Test
  void aFewSlowVehiclesAreNoBreakdown() {
    hold(1, 100);
    hold(3, 100);

    assertThat(estimator.criticalDensity()).isCloseTo(19, withinPercentage(20));
  }

  @Test
  void aQueueFromDownstreamLeavesTheEstimateAlone() {
    Scenario weave = Scenarios.load("weave", "critical-density.capacity=2000");
    DetectorReader detectors = new DetectorReader(weave);
    DetectorSamples road = new DetectorSamples(weave);
    road.segment("s4", 20, 1600).segment("ws1", 15, 1200);
    read(detectors, road);
    read(detectors, road.segment("ws1", 50, 1100));
    TrafficReadings readings = read(detectors, road.segment("s4", 60, 1450));

    assertThat(readings.criticalDensity(3)).isCloseTo(2000 / 80.0, withinPercentage(0.1));
    assertThat(readings.criticalDensity(4)).isCloseTo(1200 / 80.0, withinPercentage(2));
  }

  private void hold(double density, double flow) {
    for (int sample = 0; sample < 40; sample++) {
      estimator.observe(30, density, flow, false);
    }
  }

  private static TrafficReadings read(DetectorReader detectors, DetectorSamples road) {
    for (int step = 0; step < 10; step++) {
      detectors.read(road.uncontrolled());
    }
    return detectors.read(road.uncontrolled());
  }
}
