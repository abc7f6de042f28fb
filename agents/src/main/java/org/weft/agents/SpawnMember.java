package org.weft.agents;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import org.weft.cluster.wire.Message;
import org.weft.model.fault.Fault;

/**
 * Asks a host to start a member. Asking again is harmless, and finds the member if it still runs.
 *
 * @param member an actuator, or {@link Fault#COORDINATOR}
 * @param incarnation a higher one replaces the member with a new one
 * @param spec its configuration
 * @param replyTo the environment
 */
public record SpawnMember(
    int member, int incarnation, MemberSpec spec, ActorRef<ToEnvironment> replyTo)
    implements Message {
  /** Where the receptionist lists the hosts with a name. */
  public static ServiceKey<SpawnMember> hosts(String name) {
    return ServiceKey.create(SpawnMember.class, name);
  }
}
