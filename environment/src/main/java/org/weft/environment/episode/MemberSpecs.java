package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.agents.AgentSpec;
import org.weft.agents.ContactWatch;
import org.weft.agents.FailSafe;
import org.weft.agents.MemberSpec;
import org.weft.agents.NetworkPolicy;
import org.weft.agents.network.AgentPolicy;
import org.weft.coordinator.CoordinatorSpec;
import org.weft.environment.team.Deadlines;
import org.weft.model.control.Limits;
import org.weft.model.fault.Fault;
import org.weft.model.guard.CommandRange;
import org.weft.model.scenario.Scenario;

/** The configurations of a job's coordinator and agents. */
public final class MemberSpecs {
  private MemberSpecs() {}

  /** By actuator, with the coordinator's under {@link Fault#COORDINATOR}. */
  public static SortedMap<Integer, MemberSpec> all(Job job, Scenario scenario) {
    SortedMap<Integer, MemberSpec> specs = new TreeMap<>();
    if (!job.control().baseline().isEmpty()) {
      specs.put(
          Fault.COORDINATOR,
          new CoordinatorSpec(job.scenario(), job.control().baseline(), job.seed()));
    }
    agents(job, scenario).forEach(spec -> specs.put(spec.agent().actuator(), spec));
    return specs;
  }

  /** An agent's configuration on a roadside box. Without a pace, its timer runs in real time. */
  public static MemberSpec atRoadside(MemberSpec.OfAgent agent, Job job, Scenario scenario) {
    int actuator = agent.agent().actuator();
    int stepS = scenario.timing().stepS();
    return new MemberSpec.AtRoadside(
        agent,
        scenario.corridor().actuators().get(actuator).id(),
        new FailSafe(scenario, Limits.of(scenario)).ruleOf(actuator),
        new ContactWatch.StepTime(
            stepS,
            (long) Math.ceil(1000.0 * stepS / (job.pace() > 0 ? job.pace() : 1)),
            Deadlines.of(scenario).roadside().toMillis()));
  }

  static List<MemberSpec.OfAgent> agents(Job job, Scenario scenario) {
    Limits limits = Limits.of(scenario);
    NetworkPolicy.Exploration exploration =
        job.purpose() instanceof Job.Sampling sampling
            ? new NetworkPolicy.Exploration(sampling.mirrored() ? -1 : 1, sampling.noiseSeed())
            : NetworkPolicy.Exploration.NONE;
    List<AgentPolicy> policies = job.control().policy().agents();
    List<MemberSpec.OfAgent> specs = new ArrayList<>();
    for (int a = 0; a < policies.size(); a++) {
      AgentPolicy policy = policies.get(a);
      double scale = policy.residual().scaleOf(scenario.corridor().actuators().get(a));
      CommandRange range = new CommandRange(limits.min(a), limits.max(a));
      AgentSpec agent = new AgentSpec(a, range, scale, policy.residual().reference(), true);
      specs.add(new MemberSpec.OfAgent(agent, policy, exploration));
    }
    return specs;
  }
}
