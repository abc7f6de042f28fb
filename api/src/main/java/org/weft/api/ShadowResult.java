package org.weft.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weft.api.study.ShadowRun;

/**
 * What a shadow run has recorded. It has no measure of traffic, since traffic did not respond.
 *
 * @param fromS when its first step began, in seconds from the first day's midnight
 * @param toS when its last sample ended
 * @param findings the sentences that its report leads with
 * @param dropped by reason, how many of the feed's readings were not used since this call began
 * @param warnings what to know before trusting it, with the alarms
 * @param report its report, beside which its tables lie
 */
public record ShadowResult(
    int fromS,
    int toS,
    List<String> findings,
    Map<String, Long> dropped,
    List<String> warnings,
    Path report) {
  static ShadowResult of(ShadowRun.Result run) {
    Map<String, Long> dropped = new LinkedHashMap<>();
    run.dropped().forEach(some -> dropped.put(some.reason(), some.count()));
    return new ShadowResult(
        run.fromS(),
        run.toS(),
        run.report().answers(),
        Collections.unmodifiableMap(dropped),
        run.report().warnings(),
        run.report().file());
  }
}
