package org.weft.environment.sumo.routes;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;

/** Finds the other elements from which a flow takes its times. It must have read every file. */
final class TimeSurvey implements XmlInput.Visitor {
  private final Map<String, XmlElement> latestByName = new HashMap<>();
  private final Map<String, XmlElement> readersByFile = new HashMap<>();
  private final Map<XmlElement, XmlElement> nextFlows = new HashMap<>();
  private @Nullable XmlElement flowWithoutEnd;

  @Override
  public void begin(XmlElement element) {
    String name = element.name();
    if (name.equals("calibrator") || element.parent().isEmpty()) {
      flowWithoutEnd = null;
    } else if (name.equals("flow")) {
      if (flowWithoutEnd != null) {
        nextFlows.put(flowWithoutEnd, element);
      }
      flowWithoutEnd = hasEnd(element) ? null : element;
    }
    if (name.equals("calibrator") || name.equals("interval")) {
      latestByName.put(name, element);
    }
    XmlElement reader = latestByName.get(name.equals("include") ? element.parent() : name);
    if (reader != null) {
      SafeCopy.fileReadBy(element).ifPresent(file -> readersByFile.put(file, reader));
    }
  }

  /** The calibrator or interval that a whole file's flows belong to. */
  Optional<XmlElement> readerOf(String file) {
    return Optional.ofNullable(readersByFile.get(file));
  }

  /** A calibrator's flow without an end lasts until its next, or else for ever. */
  double calibratorEndS(XmlElement flow) {
    if (hasEnd(flow)) {
      return flow.timeS("end");
    }
    XmlElement next = nextFlows.get(flow);
    return next == null || !next.parent().equals(flow.parent())
        ? Double.POSITIVE_INFINITY
        : next.timeS("begin");
  }

  private static boolean hasEnd(XmlElement flow) {
    return flow.has("end") && flow.timeS("end") >= 0;
  }
}
