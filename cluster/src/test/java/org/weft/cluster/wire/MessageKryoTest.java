package org.weft.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class MessageKryoTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void refusesAnOversizedArrayOfEveryType() {
    Kryo kryo = new MessageKryo(ActorRefResolver.get(KIT.system()));
    List<Class<?>> arrays = MessageTypes.BY_ID.values().stream().filter(Class::isArray).toList();
    assertThat(arrays).contains(boolean[].class, float[].class);
    for (Class<?> type : arrays) {
      Output output = new Output(16);
      kryo.writeClass(output, type);
      output.writeVarInt(2_000_000_000, true);
      assertThatThrownBy(() -> new MessageCodec(KIT.system()).decode(output.toBytes()))
          .as(type.getSimpleName())
          .hasMessageContaining("longer than its payload");
    }
  }
}
