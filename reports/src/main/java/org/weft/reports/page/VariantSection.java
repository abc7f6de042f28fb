package org.weft.reports.page;

import org.hipparchus.stat.StatUtils;
import org.weft.model.table.CsvWriter;

/** What sets the variants of a comparison apart. Plain controllers need no such section. */
final class VariantSection {
  private static final String KEY = "variants";

  private VariantSection() {}

  /** What the page calls one of the things that it compares. */
  static String noun(SummaryReader summary) {
    return summary.has(KEY) ? "Variant" : "Controller";
  }

  /** Variants may each have their own faults, which their table says. */
  static String title(SummaryReader summary, String roads, RunList runs) {
    boolean underFaults = !summary.has(KEY) && runs.hadFaults();
    return noun(summary) + "s compared on " + roads + (underFaults ? ", under faults" : "");
  }

  /** Lists the variants, and says how the intervals came about if that is unusual. */
  static void addTo(Page page, SummaryReader summary, RunList runs) {
    if (summary.has(KEY)) {
      page.table(
          new PageTable<>(summary.objects(KEY))
              .text("Variant", variant -> variant.text("name"))
              .text("Controller", variant -> variant.text("controller"))
              .text(
                  "What else it has", variant -> String.join("; ", variant.texts("differences"))));
    }
    if (summary.has("until_percent")) {
      page.text(
          ("Seeds were added until each change in time spent was known to within %s%%. The"
                  + " intervals of time spent and delay use the spread of the first seeds alone"
                  + " (Stein's two-stage procedure), which keeps them 95%% intervals.")
              .formatted(CsvWriter.format(summary.number("until_percent"))));
    }
    double trainings = StatUtils.max(runs.rows().numbers("training"));
    if (trainings > 1) {
      page.text(
          "Each training was made %s, and the intervals include the spread between them."
              .formatted(NumberFormats.count(trainings, "time")));
    }
    if (summary.has(RunList.REWARDS_DIFFER)) {
      page.text("The reward is left out, since its weights differ between the runs.");
    }
  }
}
