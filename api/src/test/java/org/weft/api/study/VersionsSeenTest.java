package org.weft.api.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.weft.model.input.BadInputException;
import org.weft.model.store.VersionsSeen;

class VersionsSeenTest {
  private final List<String> notes = new ArrayList<>();
  private final VersionsSeen seen = new VersionsSeen(Path.of("out"), "or start again", notes::add);

  @Test
  void refusesASecondSumo() {
    seen.add(Map.of("java", "17"));
    seen.add(Map.of("java", "17", "sumo", "1.15.0"));

    assertThatThrownBy(() -> seen.add(Map.of("sumo", "1.18.0")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("sumo 1.15.0 and from 1.18.0");
    assertThat(notes).isEmpty();
  }

  @Test
  void notesASecondJavaOnce() {
    List.of("17", "21", "17", "21").forEach(java -> seen.add(Map.of("java", java)));

    assertThat(notes).singleElement().asString().contains("java 17 and from 21");
  }
}
