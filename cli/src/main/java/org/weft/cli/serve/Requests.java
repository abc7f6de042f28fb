package org.weft.cli.serve;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** The fields of each request. Jackson refuses those that are unknown, missing or mistyped. */
final class Requests {
  private static final ObjectMapper STRICT =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .build();

  private static final Map<Class<?>, String> KINDS =
      Map.of(
          String.class,
          "a text",
          Boolean.class,
          "true or false",
          Long.class,
          "a 64-bit integer",
          double.class,
          "a finite number",
          double[].class,
          "a list of numbers",
          ArrayList.class,
          "a list");

  private Requests() {}

  record Open(
      @JsonSetter(nulls = Nulls.FAIL) String scenario,
      @Nullable Long count,
      @Nullable String plant,
      @Nullable String baseline,
      @Nullable String policy,
      @Nullable String faults,
      @Nullable JsonNode demand,
      @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, JsonNode> settings) {}

  record Steps(
      @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL) List<Item> envs,
      @Nullable Boolean packed) {}

  /** With a seed it resets an environment, and with actions it steps one. */
  record Item(
      @JsonSetter(nulls = Nulls.FAIL) Long env,
      @Nullable Long seed,
      @Nullable String road,
      double @Nullable [] actions) {}

  record StartRecording(
      @JsonSetter(nulls = Nulls.FAIL) Long env,
      @JsonSetter(nulls = Nulls.FAIL) String out,
      @JsonSetter(nulls = Nulls.FAIL) String name) {}

  record OnEnvironment(@JsonSetter(nulls = Nulls.FAIL) Long env) {}

  static <T> T read(JsonNode fields, Class<T> type) {
    try {
      return STRICT.treeToValue(fields, type);
    } catch (JsonProcessingException wrong) {
      throw error(pathOf(wrong), explain(wrong));
    }
  }

  static BadInputException error(String field, String problem) {
    return new BadInputException("request, \"" + field + "\"", problem);
  }

  private static String pathOf(JsonProcessingException wrong) {
    List<JsonMappingException.Reference> path =
        wrong instanceof JsonMappingException located ? located.getPath() : List.of();
    return path.stream()
        .map(step -> step.getIndex() < 0 ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
        .collect(Collectors.joining())
        .replaceFirst("^\\.", "");
  }

  /** Jackson's own messages speak of Java's classes. */
  private static String explain(JsonProcessingException wrong) {
    if (wrong instanceof UnrecognizedPropertyException unknown) {
      return "is not a field here. Choose from " + unknown.getKnownPropertyIds() + ".";
    }
    if (wrong instanceof InvalidNullException) {
      return "is missing.";
    }
    return wrong instanceof MismatchedInputException mistyped && mistyped.getTargetType() != null
        ? "must be " + KINDS.getOrDefault(mistyped.getTargetType(), "a JSON object") + "."
        : wrong.getOriginalMessage();
  }
}
