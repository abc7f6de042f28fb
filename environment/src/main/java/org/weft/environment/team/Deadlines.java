package org.weft.environment.team;

import java.time.Duration;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/**
 * How much real time the road waits for a team member.
 *
 * @param roadside for an agent on a roadside node
 * @param team for the coordinator, and for any other agent
 */
public record Deadlines(Duration roadside, Duration team) {
  /** A scenario's {@code deadlines} block. */
  public static Deadlines of(Scenario scenario) {
    Settings settings = scenario.settings().block("deadlines");
    return new Deadlines(settings.duration("roadside"), settings.duration("team"));
  }
}
