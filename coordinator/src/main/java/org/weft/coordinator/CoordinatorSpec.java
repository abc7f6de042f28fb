package org.weft.coordinator;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.weft.agents.MemberSpec;
import org.weft.agents.ToMember;
import org.weft.cluster.wire.Dispatchers;
import org.weft.model.scenario.ScenarioBundle;

/**
 * What a new coordinator starts with.
 *
 * @param scenario the scenario
 * @param controller the name of a {@link org.weft.model.control.ControllerProvider}
 * @param seed the controller's seed
 */
public record CoordinatorSpec(ScenarioBundle scenario, String controller, long seed)
    implements MemberSpec {
  @Override
  public Behavior<ToMember> behavior() {
    return CoordinatorActor.create(this);
  }

  @Override
  public Props dispatcher() {
    return Dispatchers.LONG_WORK;
  }
}
