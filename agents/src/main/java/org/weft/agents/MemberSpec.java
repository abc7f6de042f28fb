package org.weft.agents;

import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.weft.agents.network.AgentPolicy;

/** What a new agent or coordinator starts with. */
public interface MemberSpec {
  /** The behaviour of its actor. */
  Behavior<ToMember> behavior();

  /** Where its actor runs. */
  default Props dispatcher() {
    return Props.empty();
  }

  /**
   * An agent's.
   *
   * @param agent how it composes commands
   * @param policy its weights
   * @param exploration the noise on its actions
   */
  record OfAgent(AgentSpec agent, AgentPolicy policy, NetworkPolicy.Exploration exploration)
      implements MemberSpec {
    /** An agent with empty memory. */
    public Agent newAgent() {
      return new Agent(agent, new NetworkPolicy(policy, agent.actuator(), exploration));
    }

    @Override
    public Behavior<ToMember> behavior() {
      return AgentActor.create(this);
    }
  }

  /**
   * An agent's on a roadside box, which keeps its own time.
   *
   * @param agent the agent
   * @param actuator the id of its sign or meter
   * @param failSafe what it does when it hears from nobody
   * @param step how often it should hear from the road
   */
  record AtRoadside(
      OfAgent agent, String actuator, FailSafe.Rule failSafe, ContactWatch.StepTime step)
      implements MemberSpec {
    @Override
    public Behavior<ToMember> behavior() {
      return AgentActor.atRoadside(this);
    }
  }
}
