package org.weft.reports.dashboard;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;

/**
 * The users who may see the dashboard: the one who runs it, root, and those whom a system property
 * names. Loopback is open to every user, but Linux lists who owns each end of a connection. Other
 * systems do not, and there every local user is admitted.
 */
final class Viewers {
  static final String PROPERTY = "weft.dashboard.users";

  private static final Path IPV4_SOCKETS = Path.of("/proc/self/net/tcp");
  private static final Path IPV6_SOCKETS = Path.of("/proc/self/net/tcp6");
  private static final String IPV4_AS_IPV6 = hex(new byte[8]) + hex(new byte[] {0, 0, -1, -1});
  private static final Pattern BLANKS = Pattern.compile(" +");

  // The columns of those tables.
  private static final int LOCAL = 1;
  private static final int REMOTE = 2;
  private static final int UID = 7;
  private static final int INODE = 9;

  private final Set<UserPrincipal> users = new HashSet<>();

  Viewers() {
    for (String name : System.getProperty(PROPERTY, "").split(",", -1)) {
      if (!name.isBlank()) {
        users.add(user(name.strip()));
      }
    }
  }

  /** Whether one of them has made this connection. */
  boolean admits(InetSocketAddress client, InetSocketAddress server) {
    if (!Files.exists(IPV4_SOCKETS)) {
      return true;
    }
    try {
      UserPrincipal self = Files.getOwner(Path.of("/proc/self"));
      // A table can skip a row if other sockets close while it is read, so a miss is tried again.
      for (Path table : List.of(IPV4_SOCKETS, IPV6_SOCKETS, IPV4_SOCKETS, IPV6_SOCKETS)) {
        Optional<UserPrincipal> owner = ownerIn(table, client, server);
        if (owner.isPresent()) {
          return Stream.concat(users.stream(), Stream.of(self, user("0")))
              .anyMatch(owner.get()::equals);
        }
      }
      return false;
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static Optional<UserPrincipal> ownerIn(
      Path table, InetSocketAddress client, InetSocketAddress server) throws IOException {
    if (!Files.exists(table)) {
      return Optional.empty();
    }
    String prefix = table.equals(IPV6_SOCKETS) ? IPV4_AS_IPV6 : "";
    String local = prefix + listed(client);
    String remote = prefix + listed(server);
    return Files.readAllLines(table).stream()
        .map(row -> BLANKS.split(row.strip(), -1))
        .filter(row -> row[LOCAL].equals(local) && row[REMOTE].equals(remote))
        // A socket that has been closed has no inode, and is listed as root's.
        .filter(row -> !row[INODE].equals("0"))
        .map(row -> user(row[UID]))
        .findFirst();
  }

  private static String listed(InetSocketAddress end) {
    return "%s:%04X".formatted(hex(end.getAddress().getAddress()), end.getPort());
  }

  /** Linux prints an address as 32-bit words in the processor's byte order. */
  private static String hex(byte[] address) {
    StringBuilder text = new StringBuilder();
    ByteBuffer words = ByteBuffer.wrap(address).order(ByteOrder.nativeOrder());
    while (words.hasRemaining()) {
      text.append("%08X".formatted(words.getInt()));
    }
    return text.toString();
  }

  private static UserPrincipal user(String nameOrId) {
    try {
      return FileSystems.getDefault()
          .getUserPrincipalLookupService()
          .lookupPrincipalByName(nameOrId);
    } catch (IOException unknown) {
      throw new BadInputException("-D" + PROPERTY, "this machine has no user " + nameOrId + ".");
    }
  }
}
