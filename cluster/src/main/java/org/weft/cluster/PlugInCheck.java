package org.weft.cluster;

import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Member;
import org.weft.model.control.ControllerProvider;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;

/**
 * Keeps a job from the nodes that have other code for its controller than the submitter. Nodes list
 * their plug-ins as cluster roles. They may differ in those that a job does not use, so this cannot
 * be checked at joining.
 */
public final class PlugInCheck {
  private static final String ROLE = "plug-in:";

  /** Taken once, because a process keeps the classes that it has loaded when their files change. */
  private static final class Own {
    static final Set<String> ROLES = findRoles();
  }

  private final Node node;
  private final Consumer<String> notes;
  private final Set<String> noted = new HashSet<>();

  /** A check that tells the user through {@code notes} of the workers that it leaves out. */
  public PlugInCheck(Node node, Consumer<String> notes) {
    this.node = node;
    this.notes = notes;
  }

  /** The roles that say which plug-ins this process has. */
  static Set<String> ownRoles() {
    return Own.ROLES;
  }

  /** The addresses of the nodes that may run a job with a controller. */
  public Predicate<Address> nodesFor(String controller) {
    Set<Address> matching =
        node.knownMembers().stream()
            .filter(member -> matches(member, controller))
            .map(Member::address)
            .collect(Collectors.toSet());
    return address -> address.hasLocalScope() || matching.contains(address);
  }

  /**
   * Tells the user which workers are left out of a job.
   *
   * @param coordinatedElsewhere whether a coordinator node will run the controller
   * @throws BadInputException if that is all of them, or a node that may coordinate it differs
   */
  public void check(String controller, boolean coordinatedElsewhere) {
    List<Member> workers = withRole(Role.WORKER);
    for (Member worker : workers) {
      if (!matches(worker, controller)) {
        String difference = describe(Role.WORKER, worker, controller);
        if (workers.stream().noneMatch(other -> matches(other, controller))) {
          throw new BadInputException(difference);
        }
        if (noted.add(difference)) {
          notes.accept("Left out: " + difference);
        }
      }
    }
    for (Member coordinator : withRole(Role.COORDINATOR)) {
      if (coordinatedElsewhere && !matches(coordinator, controller)) {
        throw new BadInputException(describe(Role.COORDINATOR, coordinator, controller));
      }
    }
  }

  private List<Member> withRole(Role role) {
    return node.knownMembers().stream().filter(m -> m.hasRole(Settings.nameOf(role))).toList();
  }

  private static String describe(Role role, Member member, String controller) {
    return ("the %s at %s has %s code for the controller %s. Start it again with the same plug-in"
            + " in WEFT_CLASSPATH.")
        .formatted(
            Settings.nameOf(role),
            Endpoint.of(member),
            codeFor(controller, member.getRoles()).isEmpty() ? "no" : "other",
            controller);
  }

  private static boolean matches(Member member, String controller) {
    return codeFor(controller, member.getRoles()).equals(codeFor(controller, ownRoles()));
  }

  private static List<String> codeFor(String controller, Set<String> roles) {
    String prefix = ROLE + controller + ":";
    return roles.stream().filter(role -> role.startsWith(prefix)).toList();
  }

  /** The first provider of a name is the one that runs, as in the registry. */
  private static Set<String> findRoles() {
    Set<String> names = new HashSet<>();
    return ServiceLoader.load(ControllerProvider.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(provider -> names.add(provider.name()))
        .filter(provider -> !Versions.isWefts(provider.getClass().getName().replace('.', '/')))
        .map(provider -> ROLE + provider.name() + ":" + PlugInCode.digest(provider.getClass()))
        .collect(Collectors.toUnmodifiableSet());
  }
}
