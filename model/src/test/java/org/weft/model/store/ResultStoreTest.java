package org.weft.model.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;
import org.weft.model.store.Provenance.Change;

class ResultStoreTest {
  private static final Map<String, String> SUMO = Map.of("sumo", "1.15.0");
  private static final Provenance FIRST = new Provenance("in", "build", "plug", SUMO);
  private static final Count ONE = new Count(1);

  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  record Count(int vehicles) {}

  @Test
  void onlyWhatIsAbsentOrDamagedIsMissing() throws IOException {
    store(FIRST, Set.of()).put("whole", ONE, SUMO);
    Files.writeString(folder.resolve("damaged"), "cut off");

    assertThat(
            store(FIRST, EnumSet.allOf(Change.class))
                .missing(List.of("absent", "whole", "damaged")))
        .containsExactly("absent", "damaged");
    assertThat(entries(FIRST, Set.of()).read("whole")).contains(ONE);
  }

  @ParameterizedTest
  @CsvSource({
    "INPUTS, other, build, plug, 1.15.0",
    "BUILD, in, other, plug, 1.15.0",
    "PLUG_IN, in, build, other, 1.15.0",
    "SUMO, in, build, plug, 1.18.0"
  })
  void aChangeMakesStaleOnlyTheKindsThatSaySo(
      Change change, String inputs, String build, String plugIn, String sumo) {
    store(FIRST, Set.of()).put("run", ONE, SUMO);
    Provenance now = new Provenance(inputs, build, plugIn, Map.of("sumo", sumo));

    assertThat(store(now, Set.of(change)).holds("run")).isFalse();
    assertThat(store(now, EnumSet.complementOf(EnumSet.of(change))).holds("run")).isTrue();
  }

  @Test
  void refusesAnotherSumoThanThatOfAKeptEntry() {
    store(FIRST, Set.of()).put("run", ONE, SUMO);
    ResultStore<String, Count> store = store(FIRST, Set.of());
    store.admit(Map.of("java", "17"));
    assertThat(store.holds("run")).isTrue();

    assertThatThrownBy(() -> store.put("next", ONE, Map.of("sumo", "1.18.0")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("sumo 1.15.0 and from 1.18.0");
    assertThat(folder.resolve("next")).doesNotExist();
    assertThat(notes).isEmpty();
  }

  @Test
  void notesASecondJavaOnce() {
    ResultStore<String, Count> store = store(FIRST, Set.of());

    List.of("17", "21", "17", "21").forEach(java -> store.admit(Map.of("java", java)));

    assertThat(notes).singleElement().asString().contains("java 17 and from 21");
  }

  private ResultStore<String, Count> store(Provenance now, Set<Change> staleAfter) {
    return new ResultStore<>(entries(now, staleAfter), folder, "or start again", notes::add);
  }

  private JsonEntries<String, Count> entries(Provenance now, Set<Change> staleAfter) {
    return new JsonEntries<>(Count.class, folder::resolve, key -> now, staleAfter);
  }
}
