package org.weft.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlugInCodeTest {
  private static final String SOURCE =
      """
      package own;
      class Rule {
        double rate() { return 0.5 * Helper.gain() + new Object() { long n = 70L; }.n; }
        Object table() { return Rule.class.getResource("rates.csv"); }
        Runnable later() { return () -> System.out.println("/"); }
      }
      class Helper { static double gain() { return 3.5; } }
      class Submitter { int seeds = 11; }
      """;

  @TempDir Path folder;

  @Test
  void followsWhatAControllerUsesAndNothingElse() throws Exception {
    Path original = compile(SOURCE, "1");
    String digest = digestOf(original);
    for (String constant : new String[] {"0.5", "70", "3.5"}) {
      assertThat(digestOf(compile(SOURCE.replace(constant, "9"), "1"))).isNotEqualTo(digest);
    }
    assertThat(digestOf(compile(SOURCE, "2"))).isNotEqualTo(digest);

    assertThat(digestOf(compile(SOURCE.replace("11", "9"), "1"))).isEqualTo(digest);
    Path jar = folder.resolve("packed.jar");
    run("jar", "cf", jar.toString(), "-C", original.toString(), ".");
    assertThat(digestOf(jar)).isEqualTo(digest);
  }

  private Path compile(String source, String table) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path file = Files.writeString(classes.resolve("Rule.java"), source);
    run("javac", "-cp", classes.toString(), "-d", classes.toString(), file.toString());
    Files.writeString(classes.resolve("own/rates.csv"), table);
    return classes;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  private static String digestOf(Path place) throws IOException, ClassNotFoundException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {place.toUri().toURL()})) {
      return PlugInCode.digest(loader.loadClass("own.Rule"));
    }
  }
}
