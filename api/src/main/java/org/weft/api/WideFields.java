package org.weft.api;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.weft.agents.network.WideInput;

/** The meaning of each number that an agent observes under {@code learner.inputs = wide}. */
final class WideFields {
  static final List<ObservationField> ALL =
      Stream.of(WideInput.values())
          .map(each -> new ObservationField(each.name().toLowerCase(Locale.ROOT), each.unit().text))
          .toList();

  private WideFields() {}
}
