package org.weft.roads.risk.trajectory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SumoLanesTest {
  @Test
  void aVehicleWithATypeOfItsOwnKeepsItsLength() {
    SumoLanes lanes = new SumoLanes(Map.of("truck", 12.0));

    assertThat(lanes.lengthM("truck@123", 5)).isEqualTo(12);
    assertThat(lanes.lengthM("bus@123", 5)).isEqualTo(5);
  }
}
