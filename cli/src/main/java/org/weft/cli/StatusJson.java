package org.weft.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.ClusterStatus;
import org.weft.cluster.status.NodeReport;

/** A cluster's status, for programs. What is not known is null. */
final class StatusJson {
  private static final ObjectMapper JSON =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  private StatusJson() {}

  static String of(ClusterStatus status) {
    ObjectNode root = JSON.createObjectNode();
    root.putArray("nodes").addAll(status.nodes().stream().map(StatusJson::node).toList());
    put(root, "jobs", status.all(Activity.OfJob.class));
    put(root, "workers", status.all(Activity.OfWorker.class));
    put(root, "learners", status.all(Activity.OfLearner.class));
    put(root, "agents", status.all(Activity.OfAgent.class));
    return root.toString();
  }

  private static ObjectNode node(ClusterStatus.Entry entry) {
    Optional<NodeReport> report = entry.report();
    ObjectNode node = JSON.createObjectNode().put("address", entry.address());
    entry.roles().forEach(node.putArray("roles")::add);
    return node.put("reachable", entry.reachable())
        .put("version", report.map(NodeReport::version).orElse(null))
        .put("build", report.map(NodeReport::build).orElse(null))
        .put("heap_used_bytes", report.map(NodeReport::heapUsedBytes).orElse(null))
        .put("heap_max_bytes", report.map(NodeReport::heapMaxBytes).orElse(null));
  }

  private static void put(ObjectNode root, String key, List<? extends Activity> activities) {
    ArrayNode rows = root.putArray(key);
    for (Activity activity : activities) {
      ObjectNode row = JSON.valueToTree(activity);
      for (Map.Entry<String, JsonNode> field : row.properties()) {
        if (Double.isNaN(field.getValue().doubleValue())) {
          field.setValue(row.nullNode());
        }
      }
      rows.add(row);
    }
  }
}
