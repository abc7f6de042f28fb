package org.weft.cluster;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The code that a user's controller runs: its class, the classes that those name in turn, and the
 * resources that they name. The rest of the class path is left out, because a program that submits
 * through the API rightly has another one than its workers.
 */
final class PlugInCode {
  private static final String CLASS = ".class";
  private static final Pattern NAME = Pattern.compile("/?[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$./ -]*");
  private static final Pattern FILE = Pattern.compile("(?!META-INF/).*\\.\\w+");

  private final ClassLoader loader;
  private final ClassFiles files = new ClassFiles();
  private final Set<String> seen = new HashSet<>();
  private final Deque<String> unread = new ArrayDeque<>();

  /** What a class file's constant pool names. */
  private record Constants(List<String> classes, List<String> strings) {}

  private PlugInCode(ClassLoader loader) {
    this.loader = loader;
  }

  static String digest(Class<?> provider) {
    PlugInCode code = new PlugInCode(provider.getClassLoader());
    String first = provider.getName().replace('.', '/') + CLASS;
    code.follow(first);
    try {
      while (!code.unread.isEmpty()) {
        code.read(code.unread.remove(), code.placeOf(first));
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return code.files.digest();
  }

  private void follow(String name) {
    if (seen.add(name) && Versions.moduleOf(name).isEmpty()) {
      unread.add(name);
    }
  }

  private void read(String name, String providersPlace) throws IOException {
    URL url = loader.getResource(name);
    if (url == null || url.getProtocol().equals("jrt")) {
      return;
    }
    byte[] content;
    try (InputStream in = url.openStream()) {
      content = in.readAllBytes();
    }
    files.add(name, content);
    if (!name.endsWith(CLASS)) {
      return;
    }
    Constants constants = constantsOf(content);
    constants.classes().forEach(type -> follow(type.replaceAll("^\\[+L|;$", "") + CLASS));
    // A library also names files of the program around it, such as application.conf.
    String place = placeOf(name);
    constants.strings().stream()
        .filter(NAME.asMatchPredicate())
        .flatMap(text -> resourcesNamed(text, name).stream())
        .filter(FILE.asMatchPredicate())
        .filter(resource -> place.equals(providersPlace) || place.equals(placeOf(resource)))
        .forEach(this::follow);
  }

  /** What a text means to {@code getResource}, {@code ResourceBundle} and {@code forName}. */
  private static List<String> resourcesNamed(String text, String inClass) {
    String path = text.replaceFirst("^/", "");
    String dotted = path.replace('.', '/');
    String besideClass = inClass.substring(0, inClass.lastIndexOf('/') + 1) + path;
    return List.of(path, besideClass, dotted + ".properties", dotted + CLASS);
  }

  /** The jar or folder that holds a file, as its URL without the file's own segments. */
  private String placeOf(String name) {
    String url = String.valueOf(loader.getResource(name));
    return url.replaceFirst("(/[^/]*){" + name.split("/", -1).length + "}$", "");
  }

  /** The Java Virtual Machine Specification, section 4.4, gives the tags and sizes. */
  private static Constants constantsOf(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipNBytes(8);
    String[] texts = new String[in.readUnsignedShort()];
    List<Integer> classes = new ArrayList<>();
    List<Integer> strings = new ArrayList<>();
    for (int index = 1; index < texts.length; index++) {
      switch (in.readUnsignedByte()) {
        case 1 -> texts[index] = in.readUTF();
        case 7 -> classes.add(in.readUnsignedShort());
        case 8 -> strings.add(in.readUnsignedShort());
        case 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> {
          in.skipNBytes(8);
          index++;
        }
        default -> in.skipNBytes(4);
      }
    }
    return new Constants(
        classes.stream().map(index -> texts[index]).toList(),
        strings.stream().map(index -> texts[index]).toList());
  }
}
