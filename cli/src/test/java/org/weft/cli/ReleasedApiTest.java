package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.output.OutputFilter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** japicmp compares the public packages with those of each release. */
class ReleasedApiTest {
  /** No user doc named it, and the changelog gives the upgrade step. */
  private static final String REMOVED_ON_PURPOSE = "org.weft.model.input.Encodings";

  /** A training's stage {@code collect} replaces it, and the changelog gives the upgrade step. */
  private static final String REPLACED_ON_PURPOSE = "org.weft.api.Experiment MODIFIED [explore]";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "86c0994"})
  void programsWrittenForAReleaseStillCompileAndLink(String release) throws IOException {
    assertThat(incompatibilities(release, currentClasses(release))).isEmpty();
  }

  @Test
  void theCheckFindsARemovedClassARemovedMethodAndANewAbstractMethod() throws Exception {
    ClassPool pool = new ClassPool(true);
    CtClass limits = pool.get("org.weft.model.control.Limits");
    limits.removeMethod(limits.getDeclaredMethod("open"));
    CtClass plant = pool.get("org.weft.environment.plant.Plant");
    plant.addMethod(CtNewMethod.make("public abstract void pause();", plant));
    Map<String, byte[]> broken = currentClasses("0.1.0");
    broken.put("org/weft/model/control/Limits.class", limits.toBytecode());
    broken.put("org/weft/environment/plant/Plant.class", plant.toBytecode());
    broken.remove("org/weft/model/scenario/Scenarios.class");

    assertThat(incompatibilities("0.1.0", broken))
        .anyMatch(line -> line.matches(".*Limits MODIFIED .*open.*"))
        .anyMatch(line -> line.matches(".*Plant MODIFIED .*pause.*"))
        .anyMatch(line -> line.contains("Scenarios REMOVED"));
  }

  /** Today's version of each released class. A new class cannot break anything. */
  private static Map<String, byte[]> currentClasses(String release) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    try (JarFile released = new JarFile(jarOf(release))) {
      for (String name : released.stream().map(JarEntry::getName).toList()) {
        try (InputStream current = ReleasedApiTest.class.getResourceAsStream("/" + name)) {
          if (current != null && name.endsWith(".class")) {
            classes.put(name, current.readAllBytes());
          }
        }
      }
    }
    return classes;
  }

  /** A line for each class that is not both source and binary compatible. */
  private List<String> incompatibilities(String release, Map<String, byte[]> classes)
      throws IOException {
    Path current = folder.resolve("current.jar");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(current))) {
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        jar.putNextEntry(new JarEntry(entry.getKey()));
        jar.write(entry.getValue());
      }
    }
    List<JApiClass> compared =
        new JarArchiveComparator(new JarArchiveComparatorOptions())
            .compare(
                new JApiCmpArchive(jarOf(release), release),
                new JApiCmpArchive(current.toFile(), "current"));
    // A program cannot call what is private to a package.
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(compared);
    return compared.stream()
        .filter(type -> isBroken(type) && !isGrownResult(type))
        .filter(type -> !type.getFullyQualifiedName().equals(REMOVED_ON_PURPOSE))
        .map(ReleasedApiTest::describe)
        .filter(line -> !line.equals(REPLACED_ON_PURPOSE))
        .toList();
  }

  private static File jarOf(String release) {
    return ReleasedFilesTest.RELEASE
        .resolveSibling("release-" + release + "/public-packages.jar")
        .toFile();
  }

  private static boolean isBroken(JApiCompatibility part) {
    return !part.isBinaryCompatible() || !part.isSourceCompatible();
  }

  /** Only Weft makes the API's results, so their records may gain components. */
  private static boolean isGrownResult(JApiClass type) {
    return type.getFullyQualifiedName().matches("org\\.weft\\.api\\.(\\w+Result|Step)")
        && type.getCompatibilityChanges().isEmpty()
        && type.getMethods().stream().noneMatch(ReleasedApiTest::isBroken);
  }

  private static String describe(JApiClass type) {
    List<String> members =
        Stream.<JApiBehavior>concat(type.getConstructors().stream(), type.getMethods().stream())
            .filter(ReleasedApiTest::isBroken)
            .map(JApiBehavior::getName)
            .toList();
    return type.getFullyQualifiedName() + " " + type.getChangeStatus() + " " + members;
  }
}
