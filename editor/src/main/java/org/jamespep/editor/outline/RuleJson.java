package org.jamespep.editor.outline;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;

/** A rule, and what the form offers, as the page has them. */
@Internal
public final class RuleJson {
  private RuleJson() {}

  public static Map<String, ?> form() {
    return Map.of(
        "fields",
        Stream.of(FormField.values()).map(RuleJson::offer).toList(),
        "actions",
        Stream.of(FormAction.values())
            .map(each -> offer(each.id(), each.label(), each.kind(), each.placeholder()))
            .toList());
  }

  private static Map<String, Object> offer(FormField field) {
    ValueKind kind = field.tests().get(0).kind();
    Map<String, Object> json = offer(field.id(), field.label(), kind, field.placeholder());
    json.put(
        "tests",
        field.tests().stream()
            .map(
                test ->
                    Map.of("id", test.id(), "label", test.label(), "input", test.kind().input()))
            .toList());
    if (kind == ValueKind.DMARC) {
      json.put(
          "choices",
          ValueKind.DMARC_WORDS.entrySet().stream()
              .map(choice -> Map.of("id", choice.getKey(), "label", choice.getValue()))
              .toList());
    }
    return json;
  }

  private static Map<String, Object> offer(
      String id, String label, ValueKind kind, String placeholder) {
    return new HashMap<>(
        Map.of("id", id, "label", label, "input", kind.input(), "placeholder", placeholder));
  }

  public static Map<String, ?> of(FormRule rule) {
    return Map.of(
        "name",
        rule.name(),
        "match",
        rule.needsAll() ? "all" : "any",
        "conditions",
        rule.conditions().stream()
            .map(
                each ->
                    Map.of(
                        "field",
                        each.field().id(),
                        "test",
                        each.test().id(),
                        "value",
                        each.value()))
            .toList(),
        "actions",
        rule.actions().stream()
            .map(each -> Map.of("action", each.action().id(), "value", each.value()))
            .toList());
  }

  /** The values are as they were typed. */
  public static FormRule read(JsonNode json) throws Unfit {
    String match = text(json, "match");
    if (!json.isObject() || !Set.of("", "all", "any").contains(match)) {
      throw new Unfit("The request needs a rule, whose \"match\" is all or any.");
    }
    List<When> conditions = new ArrayList<>();
    for (JsonNode each : array(json, "conditions")) {
      try {
        FormField field = chosen(each, "field", List.of(FormField.values()), FormField::id);
        FormTest test = chosen(each, "test", field.tests(), FormTest::id);
        conditions.add(new When(field, test, text(each, "value")));
      } catch (Unfit e) {
        throw e.inCondition(conditions.size());
      }
    }
    List<Then> actions = new ArrayList<>();
    for (JsonNode each : array(json, "actions")) {
      try {
        FormAction action = chosen(each, "action", List.of(FormAction.values()), FormAction::id);
        actions.add(new Then(action, text(each, "value")));
      } catch (Unfit e) {
        throw e.inAction(actions.size());
      }
    }
    return new FormRule(text(json, "name"), !match.equals("any"), conditions, actions);
  }

  private static <T> T chosen(JsonNode json, String name, List<T> all, Function<T, String> idOf)
      throws Unfit {
    String id = text(json, name);
    return all.stream()
        .filter(each -> idOf.apply(each).equals(id))
        .findFirst()
        .orElseThrow(() -> new Unfit("The form has no such " + name + "."));
  }

  /** Conditions that were passed over would leave a rule for all mail. */
  private static JsonNode array(JsonNode json, String name) throws Unfit {
    if (json.hasNonNull(name) && !json.get(name).isArray()) {
      throw new Unfit("The rule needs \"" + name + "\" as a list.");
    }
    return json.path(name);
  }

  private static String text(JsonNode json, String name) throws Unfit {
    if (json.hasNonNull(name) && !json.get(name).isTextual()) {
      throw new Unfit("The rule needs \"" + name + "\" as text.");
    }
    return json.path(name).asText("");
  }
}
