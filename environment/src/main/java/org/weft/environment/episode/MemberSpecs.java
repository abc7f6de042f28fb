package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.agents.AgentSpec;
import org.weft.agents.MemberSpec;
import org.weft.agents.NetworkPolicy;
import org.weft.agents.network.AgentPolicy;
import org.weft.coordinator.CoordinatorSpec;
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
