package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jamespep.Internal;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;

/** Plain English, in which the user's own values stand out. */
@Internal
public final class Sentence {
  private final List<Map<String, ?>> parts = new ArrayList<>();
  private final StringBuilder plain = new StringBuilder();

  private Sentence() {}

  /** As JSON. */
  public static List<Map<String, ?>> of(FormRule rule) {
    Sentence sentence = new Sentence();
    List<When> conditions = rule.conditions();
    sentence.plain.append(conditions.isEmpty() ? "For all mail" : "If ");
    for (int i = 0; i < conditions.size(); i++) {
      When each = conditions.get(i);
      sentence.plain.append(i == 0 ? "" : rule.needsAll() ? " and " : " or ");
      sentence.add(
          each.field().words(each.test()),
          each.test().kind() == ValueKind.DMARC
              ? ValueKind.DMARC_WORDS.getOrDefault(each.value(), "")
              : each.value());
    }
    List<Then> actions = rule.actions();
    for (int i = 0; i < actions.size(); i++) {
      sentence.plain.append(i > 0 && i == actions.size() - 1 ? " and " : ", ");
      sentence.add(actions.get(i).action().words(), actions.get(i).value());
    }
    boolean leavesNothing =
        actions.get(actions.size() - 1).action() == FormAction.FORWARD
            && actions.stream().noneMatch(each -> each.action() == FormAction.COPY);
    sentence.plain.append(leavesNothing ? ", keeping no copy." : ".");
    sentence.endPlain();
    return sentence.parts;
  }

  private void add(String words, String value) {
    plain.append(words);
    if (!value.isEmpty()) {
      plain.append(' ');
      endPlain();
      parts.add(Map.of("text", value, "strong", true));
    }
  }

  private void endPlain() {
    parts.add(Map.of("text", plain.toString(), "strong", false));
    plain.setLength(0);
  }
}
