package org.weft.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.input.BadInputException;

class UserCertificatesTest {
  @TempDir Path home;
  private Path config;
  private Path key;

  /** Prints what it finds in a configuration folder, as a second command would. */
  static final class Command {
    private Command() {}

    public static void main(String[] arguments) throws IOException {
      System.out.write(
          Files.readAllBytes(UserCertificates.in(Path.of(arguments[0])).resolve("node.p12")));
      System.out.flush();
    }
  }

  @BeforeEach
  void nameFiles() {
    config = home.resolve(".config");
    key = config.resolve("weft/tls/node.p12");
  }

  @Test
  void liveInTheConfigurationFolder() {
    assertThat(UserCertificates.configHome(Map.of("HOME", "/h", "XDG_CONFIG_HOME", "/x")))
        .hasToString("/x");
    for (String ignored : List.of("", "relative")) {
      assertThat(UserCertificates.configHome(Map.of("HOME", "/h", "XDG_CONFIG_HOME", ignored)))
          .hasToString("/h/.config");
    }
  }

  @Test
  void commandsThatStartTogetherMakeOneSetThatOnlyTheUserCanRead() throws IOException {
    List<Process> commands = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      List<String> main = List.of(Command.class.getName(), config.toString());
      commands.add(
          new ProcessBuilder(Jvm.command(List.of("-XX:TieredStopAtLevel=1"), main)).start());
    }
    for (Process command : commands) {
      byte[] found = command.getInputStream().readAllBytes();
      assertThat(UserCertificates.in(config).resolve("node.p12")).hasBinaryContent(found);
    }
    assertThat(permissions(key.getParent())).isEqualTo("rwx------");
    assertThat(permissions(key)).isEqualTo("rw-------");
  }

  @Test
  void areMadeAgainWhenTheyHaveExpiredOrAreIncomplete() throws IOException {
    Path folder = UserCertificates.in(config);
    Certificates.create(folder, Instant.now().minusSeconds(60));
    assertThat(Certificates.areMissingOrExpired(folder)).isTrue();
    assertThat(Certificates.areMissingOrExpired(UserCertificates.in(config))).isFalse();

    Files.delete(key);
    assertThat(Certificates.areMissingOrExpired(UserCertificates.in(config))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    ".config/weft/tls/node.p12, rw-r-----, Delete",
    ".config/weft/tls/authority.p12, rw-----w-, Delete",
    ".config/weft/tls, rwx----wx, chmod go-w",
    ".config, rwxrwxrwx, chmod go-w",
    "'', rwxrwxrwx, chmod go-w"
  })
  void areRefusedIfOthersCanReadOrReplaceThem(String name, String permissions, String remedy)
      throws IOException {
    UserCertificates.in(config);
    Files.setPosixFilePermissions(home.resolve(name), PosixFilePermissions.fromString(permissions));
    assertRefused(home.resolve(name) + ": can be", remedy);
  }

  @ParameterizedTest
  @ValueSource(strings = {".config/weft/tls/node.p12", ".config/weft", ""})
  void areRefusedIfAnotherUserOwnsThem(String name) throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "needs root, to give files away");
    UserCertificates.in(config);
    Files.setAttribute(home.resolve(name), "unix:uid", 65_534);
    assertRefused(home.resolve(name) + ": ");
  }

  @Test
  void explainDamageAndAFolderThatCannotBeMade() throws IOException {
    Files.createFile(config);
    assertRefused("cannot hold your certificates", "XDG_CONFIG_HOME");

    Files.delete(config);
    UserCertificates.in(config);
    Files.writeString(key, "cut short");
    assertRefused("damaged", "Delete " + key.getParent());
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> UserCertificates.in(config))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
