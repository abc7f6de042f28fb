package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.sumo.child.Request;
import org.weft.environment.sumo.driver.DriverKind;
import org.weft.model.input.BadInputException;

/** Finding one SUMO, and saying what is wrong with it. */
final class SumoInstallationTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "Eclipse SUMO netconvert Version 1.15.0, 1.15.0",
    "Eclipse SUMO netconvert 1.26.0, 1.26.0",
    "Eclipse SUMO netconvert Version v1_15_0+0042-abc, 1_15_0+0042-abc",
    "Eclipse SUMO netconvert v1_26_0+0042-abc, 1_26_0+0042-abc",
    "Something else, unknown"
  })
  void readsOldAndNewBanners(String banner, String version) {
    assertThat(SumoInstallation.versionIn(banner + "\n Build features: Linux-6.1.0 GNU 14.2.0"))
        .isEqualTo(version);
  }

  @Test
  void aHomeWithoutTheLibraryDoesNotBorrowOneAndNamesTraci() throws IOException {
    install("brew/bin/netconvert", "other/bin/netconvert", "other/lib/liblibsumojni.so");
    SumoInstallation found = find("brew", "other/bin");

    assertThat(found.netconvert()).isEqualTo(at("brew/bin/netconvert"));
    assertThatThrownBy(found::library)
        .hasMessageContainingAll("liblibsumojni", "sumo.driver=traci", "every network interface");
  }

  @Test
  void aHomeWithoutProgramsDoesNotBorrowThem() throws IOException {
    install("part/bin/liblibsumojni.so", "other/bin/netconvert");

    assertThatThrownBy(find("part", "other/bin")::netconvert)
        .hasMessageContainingAll("netconvert", "part", "apt install sumo");
  }

  @Test
  void aPackagesHomeLeadsToItsProgramsAndLibrary() throws IOException {
    install("usr/share/sumo/data", "usr/bin/netconvert", "usr/lib/jni/liblibsumojni.so");
    install("other/bin/netconvert", "other/bin/liblibsumojni.so");

    assertThat(find("usr/share/sumo", "other/bin").library())
        .isEqualTo(at("usr/lib/jni/liblibsumojni.so"));
  }

  @Test
  void onThePathACompleteInstallationComesFirstEvenBehindALink() throws IOException {
    install("pip/bin/netconvert", "opt/bin/netconvert", "opt/bin/liblibsumojni.so", "links/other");
    Files.createSymbolicLink(folder.resolve("links/netconvert"), at("opt/bin/netconvert"));

    assertThat(find("nowhere", "pip/bin", "links").netconvert())
        .isEqualTo(at("opt/bin/netconvert"));
    assertThatThrownBy(() -> find("nowhere", "empty")).hasMessageContaining("apt install sumo");
  }

  @Test
  void aLibraryThatDoesNotLoadIsNamedWithItsRemedy() throws IOException {
    install("broken/bin/netconvert", "broken/bin/liblibsumojni.so");
    SumoInstallation broken = find("broken");

    assertThatThrownBy(broken::checkLibrary).hasMessageContaining("lacks");
    try (SumoProcess process = new SumoProcess(broken, DriverKind.LIBSUMO)) {
      // netconvert works in the child's folder while the child starts, and must not lose it.
      ProcessHandle child = ProcessHandle.of(process.pid()).orElseThrow();
      child.onExit().completeOnTimeout(child, 1, TimeUnit.SECONDS).join();
      assertThat(process.folder()).exists();

      assertThatThrownBy(() -> process.ask(new Request.Close(), Duration.ofMinutes(2), "road"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("liblibsumojni.so", "sumo.driver=traci");
    }
  }

  @Test
  void theInstalledSumoPassesTheCheck() {
    assertThat(SumoCheck.run()).matches("\\d+[._]\\d+.* simulated 30 s of a test road.*");
  }

  private void install(String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(folder.resolve(file).getParent());
      assertThat(Files.writeString(folder.resolve(file), "x").toFile().setExecutable(true))
          .isTrue();
    }
  }

  private Path at(String file) throws IOException {
    return folder.resolve(file).toRealPath();
  }

  private SumoInstallation find(String home, String... path) {
    List<String> folders =
        Arrays.stream(path).map(each -> folder.resolve(each).toString()).toList();
    return SumoInstallation.find(
        Map.of("SUMO_HOME", folder.resolve(home).toString(), "PATH", String.join(":", folders)));
  }
}
