package org.weft.cluster;

import com.typesafe.config.Config;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.cluster.ConfigValidation;
import org.apache.pekko.cluster.Invalid;
import org.apache.pekko.cluster.JoinConfigCompatChecker;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.Valid$;
import org.apache.pekko.japi.Util;
import scala.collection.immutable.Seq;

/**
 * Keeps nodes of different builds apart. Two nodes compare the modules that both have, since a
 * roadside node and a program that uses the API have only some.
 *
 * <p>Pekko runs this check between a joining node and the one that admits it. That one may lack a
 * module in which the new node differs from others, so nodes also list their modules as roles.
 */
public final class VersionCheck extends JoinConfigCompatChecker {
  static final String KEY = "weft.version";

  private static final String ROLE = "module:";

  /** The role that lists each of this process's modules, by its name. */
  private static final Map<String, String> OWN =
      Versions.modules().entrySet().stream()
          .collect(
              Collectors.toMap(
                  Map.Entry::getKey,
                  module ->
                      ROLE + module.getKey() + ":" + Versions.weft() + ":" + module.getValue()));

  /** The cluster roles that say which modules this process has. */
  static Collection<String> ownRoles() {
    return OWN.values();
  }

  /** Those of a node's roles that list its modules. */
  static Stream<String> modulesOf(Member member) {
    return modulesAmong(member.getRoles());
  }

  static Stream<String> modulesAmong(Collection<String> roles) {
    return roles.stream().filter(role -> role.startsWith(ROLE));
  }

  /** Whether a node has the same build of a module as this process. */
  static boolean hasSame(Member member, String module) {
    return member.getRoles().contains(OWN.get(module));
  }

  /**
   * Whether the modules that some roles list are the same here, as far as this process has them.
   */
  static boolean agreesWith(Stream<String> modules) {
    return modules.allMatch(role -> role.equals(OWN.getOrDefault(role.split(":", -1)[1], role)));
  }

  /** Why a node cannot be in a cluster with some other one. */
  static String refusal(String other, Endpoint own) {
    return ("the node at %s runs another version or build of Weft than this one at %s (%s)."
            + " Their results would differ. Install packages of the same build on all nodes.")
        .formatted(other, own, Versions.weft());
  }

  @Override
  public Seq<String> requiredKeys() {
    return Util.immutableSingletonSeq(KEY);
  }

  @Override
  public ConfigValidation check(Config toCheck, Config actual) {
    String theirs = toCheck.hasPath(KEY) ? toCheck.getString(KEY) : "";
    // Earlier releases list no modules.
    return theirs.startsWith(ROLE) && agreesWith(Stream.of(theirs.split(" ", -1)))
        ? Valid$.MODULE$
        : new Invalid(Util.immutableSingletonSeq(KEY + " differs"));
  }
}
