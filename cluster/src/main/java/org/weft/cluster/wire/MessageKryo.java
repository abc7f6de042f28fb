package org.weft.cluster.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Registration;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.RecordSerializer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;

/** A Kryo that makes nothing but the {@link MessageTypes}, lists, maps and actor references. */
final class MessageKryo extends Kryo {
  private static final int MAX_DEPTH = 24;

  private static final List<Class<?>> SENT_AS_INTERFACE =
      List.of(List.class, Map.class, ActorRef.class);

  MessageKryo(ActorRefResolver resolver) {
    setRegistrationRequired(true);
    setReferences(false);
    setMaxDepth(MAX_DEPTH);
    setOptimizedGenerics(false);
    int id = MessageTypes.FIRST_ID - SENT_AS_INTERFACE.size();
    register(List.class, new ListSerializer(), id++);
    register(Map.class, new MapSerializer(), id++);
    register(ActorRef.class, new ActorRefSerializer(resolver), id);
    MessageTypes.BY_ID.forEach((number, type) -> register(type, serializerOf(type), number));
  }

  @Override
  @SuppressWarnings("rawtypes") // Kryo's own signature.
  public Registration getRegistration(Class type) {
    for (Class<?> shared : SENT_AS_INTERFACE) {
      if (shared.isAssignableFrom(type)) {
        return super.getRegistration(shared);
      }
    }
    return super.getRegistration(type);
  }

  private Serializer<?> serializerOf(Class<?> type) {
    if (type.isRecord()) {
      return new RecordSerializer<>(type);
    }
    Serializer<?> standard = getDefaultSerializer(type);
    return type.isArray() ? new BoundedArraySerializer<>(standard) : standard;
  }

  /** Some of Kryo's serializers allocate whatever length a payload claims. */
  private static final class BoundedArraySerializer<T> extends Serializer<T> {
    private final Serializer<T> standard;

    BoundedArraySerializer(Serializer<T> standard) {
      super(standard.getAcceptsNull());
      this.standard = standard;
    }

    @Override
    public void write(Kryo kryo, Output output, T array) {
      standard.write(kryo, output, array);
    }

    @Override
    public T read(Kryo kryo, Input input, Class<? extends T> type) {
      int start = input.position();
      // Kryo writes the length plus one, and every element takes a byte.
      if (input.readVarInt(true) - 1 > input.limit() - input.position()) {
        throw new KryoException("An array is longer than its payload.");
      }
      input.setPosition(start);
      return standard.read(kryo, input, type);
    }
  }

  private static final class ListSerializer extends Serializer<List<?>> {
    @Override
    public void write(Kryo kryo, Output output, List<?> list) {
      output.writeVarInt(list.size(), true);
      list.forEach(element -> kryo.writeClassAndObject(output, element));
    }

    @Override
    public List<?> read(Kryo kryo, Input input, Class<? extends List<?>> type) {
      List<Object> list = new ArrayList<>();
      for (int left = input.readVarInt(true); left > 0; left--) {
        list.add(kryo.readClassAndObject(input));
      }
      return List.copyOf(list);
    }
  }

  private static final class MapSerializer extends Serializer<Map<?, ?>> {
    @Override
    public void write(Kryo kryo, Output output, Map<?, ?> map) {
      output.writeVarInt(map.size(), true);
      map.forEach(
          (key, value) -> {
            kryo.writeClassAndObject(output, key);
            kryo.writeClassAndObject(output, value);
          });
    }

    @Override
    public Map<?, ?> read(Kryo kryo, Input input, Class<? extends Map<?, ?>> type) {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (int left = input.readVarInt(true); left > 0; left--) {
        map.put(kryo.readClassAndObject(input), kryo.readClassAndObject(input));
      }
      return Collections.unmodifiableMap(map);
    }
  }

  private static final class ActorRefSerializer extends Serializer<ActorRef<?>> {
    private final ActorRefResolver resolver;

    ActorRefSerializer(ActorRefResolver resolver) {
      this.resolver = resolver;
    }

    @Override
    public void write(Kryo kryo, Output output, ActorRef<?> actor) {
      output.writeString(resolver.toSerializationFormat(actor));
    }

    @Override
    public ActorRef<?> read(Kryo kryo, Input input, Class<? extends ActorRef<?>> type) {
      return resolver.resolveActorRef(input.readString());
    }
  }
}
