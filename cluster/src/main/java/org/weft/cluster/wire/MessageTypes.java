package org.weft.cluster.wire;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every class that may be sent: those that the modules' {@link MessageSet}s lead to. */
final class MessageTypes {
  /** Kryo keeps the ids below this for its own types. */
  static final int FIRST_ID = 32;

  /** Kryo writes an id below this in three bytes. */
  private static final int ID_RANGE = 2_000_000;

  /** An id comes from the class's name, so nodes that have different modules agree on it. */
  static final Map<Integer, Class<?>> BY_ID =
      reachable().collect(Collectors.toUnmodifiableMap(MessageTypes::idOf, type -> type));

  private MessageTypes() {}

  private static int idOf(Class<?> type) {
    return FIRST_ID + Math.floorMod(type.getName().hashCode(), ID_RANGE);
  }

  private static Stream<Class<?>> reachable() {
    Map<String, Class<?>> found = new HashMap<>();
    for (MessageSet set : ServiceLoader.load(MessageSet.class, MessageSet.class.getClassLoader())) {
      set.messageTypes().forEach(root -> visit(root, found));
    }
    visit(LargeMessageOffer.class, found);
    visit(ClusterAnnouncement.class, found);
    visit(ToDesk.class, found);
    return found.values().stream()
        .filter(type -> type.isRecord() || type.isEnum() || type.isArray());
  }

  private static void visit(Type type, Map<String, Class<?>> found) {
    if (type instanceof ParameterizedType generic) {
      Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> visit(argument, found));
    } else if (type instanceof Class<?> plain && found.put(plain.getName(), plain) == null) {
      if (plain.isArray()) {
        visit(plain.getComponentType(), found);
      } else if (plain.isRecord()) {
        Arrays.stream(plain.getRecordComponents())
            .forEach(component -> visit(component.getGenericType(), found));
      } else if (plain.isSealed()) {
        Arrays.stream(plain.getPermittedSubclasses()).forEach(kind -> visit(kind, found));
      }
    }
  }
}
