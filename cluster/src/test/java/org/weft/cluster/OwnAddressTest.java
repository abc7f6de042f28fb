package org.weft.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.model.input.BadInputException;

class OwnAddressTest {
  @Test
  void isNeverLoopbackOrLinkLocalAndPrefersIpv4() {
    assertThat(choose("127.0.1.1", "fe80::1", "169.254.0.7", "2001:db8::1", "198.51.100.7"))
        .isEqualTo("198.51.100.7");
    assertThat(choose("127.0.1.1", "2001:db8::1")).startsWith("2001:db8:");
  }

  @Test
  void isNotGuessed() {
    assertThatThrownBy(() -> choose("198.51.100.7", "203.0.113.7"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("198.51.100.7, 203.0.113.7");
    assertThatThrownBy(() -> choose("127.0.1.1"))
        .isInstanceOf(WorkStoppedException.class)
        .hasMessageContaining("no network");
  }

  private static String choose(String... literals) {
    List<InetAddress> addresses =
        Stream.of(literals).map(text -> new InetSocketAddress(text, 0).getAddress()).toList();
    return OwnAddress.choose("--bind auto:0", addresses, List.of()).getHostAddress();
  }
}
