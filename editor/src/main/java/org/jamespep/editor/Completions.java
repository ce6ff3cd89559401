package org.jamespep.editor;

import java.util.List;
import java.util.Map;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.field.SpecialValues;

/** The words that the page highlights and offers. */
final class Completions {
  private static final List<String> MODIFIERS =
      List.of("lower", "upper", "d3l33t", "pstrip", "csdecode", "htstrip", "length", "ulratio");
  private static final List<String> HEADERS =
      List.of(
          "from",
          "to",
          "cc",
          "subject",
          "date",
          "sender",
          "reply-to",
          "message-id",
          "in-reply-to",
          "references",
          "received",
          "list-id",
          "list-unsubscribe",
          "precedence",
          "content-type",
          "x-mailer",
          "origin",
          "destination");

  private Completions() {}

  static Map<String, ?> json() {
    return Map.of(
        "actions", Vocabulary.actions(),
        "commands", Vocabulary.commands(),
        "tests", TestName.PHRASES.stream().map(TestName.Phrase::text).toList(),
        "values", SpecialValues.names(),
        "modifiers", MODIFIERS,
        "switches", Switch.keywords(),
        "headers", HEADERS);
  }
}
