package org.weft.reports.page;

/** Says what the controllers of a comparison read. */
final class ComparedConditions {
  private ComparedConditions() {}

  static void describe(Page page, RunList runs) {
    page.text(
        PlantDescription.sensors(
            "Controllers", SavedScenario.sensors(runs.folderOf(runs.rows().row(0)))));
  }
}
