package org.weft.environment.actor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.weft.agents.SpawnMember;
import org.weft.environment.episode.Job;
import org.weft.model.fault.Fault;

/** The hosts that can start a job's coordinator and agents. */
final class MemberHosts {
  private final Job job;
  private final boolean live;
  private final ActorRef<SpawnMember> localHost;
  private final Map<String, List<ActorRef<SpawnMember>>> reachable = new HashMap<>();
  private final Set<String> listed = new HashSet<>();
  private final Set<ActorRef<SpawnMember>> ended = new HashSet<>();

  MemberHosts(Job job, ActorRef<SpawnMember> localHost, boolean live) {
    this.live = live;
    this.job = job;
    this.localHost = localHost;
  }

  Set<String> names() {
    return Set.copyOf(job.control().hosts().values());
  }

  void update(Receptionist.Listing listing) {
    String name = listing.getKey().id();
    ServiceKey<SpawnMember> key = SpawnMember.hosts(name);
    reachable.put(name, listing.getServiceInstances(key).stream().sorted().toList());
    // Only a live road waits for a coordinator's node. Each episode of a study would, once it is
    // gone.
    boolean isOptional = !live && name.equals(job.control().hosts().get(Fault.COORDINATOR));
    if (isOptional || !listing.getAllServiceInstances(key).isEmpty()) {
      listed.add(name);
    }
  }

  /** Whether this node has heard of every host that the submitter chose, reachable or not. */
  boolean areKnown() {
    return listed.containsAll(names());
  }

  /** Where a member starts. Only a roadside agent cannot fall back on the worker's own node. */
  Optional<ActorRef<SpawnMember>> hostOf(int member) {
    String name = job.control().hosts().get(member);
    List<ActorRef<SpawnMember>> hosts =
        name == null
            ? List.of()
            : reachable.getOrDefault(name, List.of()).stream().filter(this::isReachable).toList();
    if (hosts.isEmpty()) {
      return isRoadside(member) ? Optional.empty() : Optional.of(localHost);
    }
    return Optional.of(hosts.get(Math.floorMod(job.id() + member, hosts.size())));
  }

  /** Notes that a host's process has ended, which the cluster takes some seconds to find. */
  void hasEnded(ActorRef<SpawnMember> host) {
    ended.add(host);
  }

  boolean isReachable(ActorRef<SpawnMember> host) {
    return host.equals(localHost)
        || (!ended.contains(host)
            && reachable.values().stream().anyMatch(hosts -> hosts.contains(host)));
  }

  boolean isRoadside(int member) {
    return member != Fault.COORDINATOR && job.control().hosts().containsKey(member);
  }
}
