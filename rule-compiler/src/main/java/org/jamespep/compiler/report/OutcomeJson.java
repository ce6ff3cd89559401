package org.jamespep.compiler.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Remark;

/** An outcome as the maps and lists of its JSON form. Outside programs rely on these fields. */
public final class OutcomeJson {
  private OutcomeJson() {}

  public static Map<String, Object> of(String message, Outcome outcome) {
    Map<String, Object> json =
        object("message", message, "kept", outcome.isStored(), "score", outcome.score());
    json.put(
        "actions",
        outcome.fired().stream()
            .map(
                rule ->
                    object(
                        "action",
                        rule.action(),
                        "file",
                        rule.place().file(),
                        "line",
                        rule.place().line(),
                        "args",
                        rule.args()))
            .toList());
    json.put(
        "sends",
        outcome.sends().stream()
            .map(send -> object("kind", send.kind().label(), "to", send.to()))
            .toList());
    json.put("problems", outcome.problems().stream().map(OutcomeJson::remark).toList());
    json.put("remarks", outcome.remarks().stream().map(OutcomeJson::remark).toList());
    json.put("folders", outcome.folders());
    json.put("flags", outcome.flags());
    outcome.folder().ifPresent(folder -> json.put("folder", folder));
    return json;
  }

  private static Map<String, Object> remark(Remark remark) {
    return object(
        "file", remark.place().file(), "line", remark.place().line(), "text", remark.text());
  }

  static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.put(namesAndValues[i].toString(), namesAndValues[i + 1]);
    }
    return object;
  }
}
