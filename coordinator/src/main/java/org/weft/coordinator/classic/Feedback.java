package org.weft.coordinator.classic;

import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.scenario.Scenario;

/** {@code feedback}: the {@link FeedbackLaw} on the detectors' readings. */
public final class Feedback implements ControllerProvider {
  @Override
  public String name() {
    return "feedback";
  }

  @Override
  public Controller create(Scenario scenario, long seed) {
    return new LawController(scenario, new FeedbackLaw(scenario));
  }
}
