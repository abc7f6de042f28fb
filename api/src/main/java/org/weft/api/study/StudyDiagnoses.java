package org.weft.api.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.model.control.Diagnosis;

/** The diagnoses in a study's {@code summary.json}, each the mean of one road's runs. */
final class StudyDiagnoses {
  private StudyDiagnoses() {}

  /** A set lists only those of its references, or else the file could outgrow its limit. */
  static void addTo(ObjectNode summary, List<RunGroup> groups, boolean isSet) {
    ArrayNode all = summary.putArray("diagnoses");
    for (RunGroup group : groups) {
      if (isSet && !group.runs().equals(group.reference())) {
        continue;
      }
      for (String road : group.roads()) {
        List<Diagnosis> runs = group.on(road).runs().stream().map(StoredRun::diagnosis).toList();
        ObjectNode figures =
            all.addObject()
                .put("condition", group.condition())
                .put("variant", group.variant())
                .put("road", road);
        DiagnosisFigures.put(figures, Diagnosis.mean(runs));
      }
    }
  }
}
