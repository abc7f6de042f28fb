package org.weft.cluster;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.Address;
import org.apache.pekko.cluster.Member;
import org.weft.model.control.ControllerProvider;
import org.weft.model.input.BadInputException;

/**
 * Keeps a task from the nodes that lack its module, or have other code for its controller than the
 * submitter. Nodes list their plug-ins as cluster roles. They may differ in those that a task does
 * not use, so this cannot be checked at joining.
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

  /** A digest of this process's code for a user's controller. Empty for one of Weft's own. */
  public static String digestOf(String controller) {
    return codeFor(controller, ownRoles()).stream()
        .map(role -> role.substring(role.lastIndexOf(':') + 1))
        .findFirst()
        .orElse("");
  }

  /** The addresses of the nodes that may run a kind of task with a controller. */
  public Predicate<Address> nodesFor(Class<?> task, String controller) {
    Set<Address> matching =
        node.knownMembers().stream()
            .filter(member -> difference(member, task, controller).isEmpty())
            .map(Member::address)
            .collect(Collectors.toSet());
    return address -> address.hasLocalScope() || matching.contains(address);
  }

  /**
   * Tells the user which workers are left out of a task.
   *
   * @param coordinatedElsewhere whether a coordinator node will run the controller
   * @throws BadInputException if that is all of them, or a node that may coordinate it differs
   */
  public void check(Class<?> task, String controller, boolean coordinatedElsewhere) {
    List<Member> members = node.knownMembers();
    List<String> workers = differences(members, Role.WORKER, task, controller);
    if (!workers.isEmpty() && workers.size() == withRole(members, Role.WORKER).count()) {
      throw new BadInputException(workers.get(0));
    }
    workers.stream().filter(noted::add).forEach(worker -> notes.accept("Left out: " + worker));
    List<String> coordinators = differences(members, Role.COORDINATOR, task, controller);
    if (coordinatedElsewhere && !coordinators.isEmpty()) {
      throw new BadInputException(coordinators.get(0));
    }
  }

  private static Stream<Member> withRole(List<Member> members, Role role) {
    return members.stream().filter(member -> member.hasRole(role.clusterName()));
  }

  private static List<String> differences(
      List<Member> members, Role role, Class<?> task, String controller) {
    List<String> found = new ArrayList<>();
    for (Member member : withRole(members, role).toList()) {
      String name = "the " + role.clusterName() + " at " + Endpoint.of(member);
      difference(member, task, controller).ifPresent(why -> found.add(name + " has " + why));
    }
    return found;
  }

  private static Optional<String> difference(Member member, Class<?> task, String controller) {
    List<String> plugIn = codeFor(controller, member.getRoles());
    if (!plugIn.equals(codeFor(controller, ownRoles()))) {
      return Optional.of(
          "%s code for the controller %s. Start it again with the same plug-in in WEFT_CLASSPATH."
              .formatted(plugIn.isEmpty() ? "no" : "other", controller));
    }
    return Versions.moduleOf(task)
        .filter(module -> !VersionCheck.hasSame(member, module))
        .map(
            module ->
                "no matching module "
                    + module
                    + ". Start it with \"weft node\" from the same package.");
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
        .filter(provider -> Versions.moduleOf(provider.getClass()).isEmpty())
        .map(provider -> ROLE + provider.name() + ":" + PlugInCode.digest(provider.getClass()))
        .collect(Collectors.toUnmodifiableSet());
  }
}
