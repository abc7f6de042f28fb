package org.weft.cluster;

import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.weft.model.input.BadInputException;
import org.weft.model.output.OutputFile;

/** The certificates of nodes that have no {@code --tls}. Only their user can read them. */
final class UserCertificates {
  /** Nobody is asked to renew them, and their expiry would cut running nodes off. */
  private static final Duration VALIDITY = Duration.ofDays(36_500);

  private static final Set<PosixFilePermission> SHARED =
      Set.of(GROUP_READ, GROUP_WRITE, OTHERS_READ, OTHERS_WRITE);
  private static final int STICKY = 1 << 9;
  private static final String ELSEWHERE = "set XDG_CONFIG_HOME to a folder of your own.";

  private UserCertificates() {}

  /** The user's configuration folder. The XDG specification ignores a relative path. */
  static Path configHome(Map<String, String> environment) {
    Path given = Path.of(environment.getOrDefault("XDG_CONFIG_HOME", ""));
    Path home = Path.of(environment.getOrDefault("HOME", ""));
    Path account = Path.of(System.getProperty("user.home"));
    if (given.isAbsolute()) {
      return given;
    }
    if (!home.isAbsolute() && !account.isAbsolute()) {
      throw new BadInputException(
          "HOME", "is not set, and a node needs it. Set it, or " + ELSEWHERE);
    }
    return (home.isAbsolute() ? home : account).resolve(".config");
  }

  /**
   * The folder with the certificates, which are made if they are missing or have expired. The
   * method is synchronised because a file lock only keeps other processes out.
   *
   * @throws BadInputException if they cannot be made, are damaged, or are open to other users
   */
  static synchronized Path in(Path configHome) {
    Path folder = configHome.resolve("weft/tls");
    String remedy = "Delete " + folder + ", and Weft makes new certificates.";
    try {
      UserPrincipal user = currentUser();
      for (Path step : List.of(parentOf(configHome), configHome, parentOf(folder), folder)) {
        makeOrCheck(step, user);
      }
      for (Path file : Certificates.filesIn(folder)) {
        if (!isPrivateOrAbsent(file, user)) {
          throw new BadInputException(
              file.toString(), "can be read or changed by other users. " + remedy);
        }
      }
      if (Certificates.areMissingOrExpired(folder)) {
        make(folder);
      }
    } catch (IOException refused) {
      throw new BadInputException(
          folder.toString(),
          "cannot hold your certificates (%s). Give --tls, or %s"
              .formatted(OutputFile.reason(refused), ELSEWHERE));
    }
    Certificates.check(folder, remedy);
    return folder;
  }

  private static void make(Path folder) throws IOException {
    Set<StandardOpenOption> options = Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try (FileChannel file =
            FileChannel.open(folder.resolve(".lock"), options, Certificates.OWNER_ONLY);
        FileLock unused = file.lock()) {
      if (Certificates.areMissingOrExpired(folder)) {
        Certificates.create(folder, Instant.now().plus(VALIDITY));
      }
    } catch (UncheckedIOException refused) {
      throw refused.getCause();
    }
  }

  private static void makeOrCheck(Path folder, UserPrincipal user) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    PosixFileAttributes found = Files.readAttributes(folder, PosixFileAttributes.class);
    String danger = "who could replace your certificates.";
    if (!found.owner().equals(user) && (int) Files.getAttribute(folder, "unix:uid") != 0) {
      throw new BadInputException(
          folder.toString(),
          "belongs to %s, %s Give --tls, or %s".formatted(found.owner(), danger, ELSEWHERE));
    }
    // Many systems give each user a group of the same name, and let that group write.
    boolean hasOwnGroup = found.group().getName().equals(user.getName());
    boolean othersWrite =
        found.permissions().contains(OTHERS_WRITE)
            || (found.permissions().contains(GROUP_WRITE) && !hasOwnGroup);
    // In a sticky folder, such as /tmp, only an entry's owner can replace it.
    if (othersWrite && ((int) Files.getAttribute(folder, "unix:mode") & STICKY) == 0) {
      throw new BadInputException(
          folder.toString(),
          "can be written by other users, %s Run \"chmod go-w\" on it, or %s"
              .formatted(danger, ELSEWHERE));
    }
  }

  private static boolean isPrivateOrAbsent(Path file, UserPrincipal user) throws IOException {
    try {
      PosixFileAttributes found = Files.readAttributes(file, PosixFileAttributes.class);
      return found.owner().equals(user) && Collections.disjoint(found.permissions(), SHARED);
    } catch (NoSuchFileException absent) {
      return true;
    }
  }

  /** Java knows its user only by name, and a container's user may have none. */
  private static UserPrincipal currentUser() throws IOException {
    Path file = Files.createTempFile("weft-", null);
    try {
      return Files.getOwner(file);
    } finally {
      Files.delete(file);
    }
  }

  private static Path parentOf(Path path) {
    return path.resolve("..").normalize();
  }
}
