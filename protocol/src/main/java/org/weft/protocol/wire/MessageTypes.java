package org.weft.protocol.wire;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.weft.protocol.team.SpawnMember;
import org.weft.protocol.team.ToEnvironment;
import org.weft.protocol.team.ToMember;
import org.weft.protocol.work.ToLearner;
import org.weft.protocol.work.ToSubmitter;
import org.weft.protocol.work.ToWorker;

/**
 * Every class that may be sent: those that the messages' types lead to. Their order fixes Kryo's
 * ids, and only nodes of one build join each other.
 */
public final class MessageTypes {
  private static final List<Class<?>> ROOTS =
      List.of(
          ToMember.class,
          ToEnvironment.class,
          SpawnMember.class,
          ToWorker.class,
          ToLearner.class,
          ToSubmitter.class,
          LargeMessageOffer.class,
          ClusterAnnouncement.class);

  static final List<Class<?>> CLASSES = reachableFromRoots();

  private MessageTypes() {}

  private static List<Class<?>> reachableFromRoots() {
    SortedMap<String, Class<?>> found = new TreeMap<>();
    ROOTS.forEach(root -> visit(root, found));
    return found.values().stream()
        .filter(type -> type.isRecord() || type.isEnum() || type.isArray())
        .toList();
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
