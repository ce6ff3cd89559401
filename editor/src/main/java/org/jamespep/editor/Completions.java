package org.jamespep.editor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.field.SpecialValues;

/** The words that the page highlights and offers. */
final class Completions {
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

  static Map<String, ?> json() throws IOException {
    Map<String, Object> json = new TreeMap<>(words());
    json.put("descriptions", Descriptions.read());
    return json;
  }

  private static Map<String, ?> words() {
    return Map.of(
        "actions",
        Vocabulary.actions(),
        "commands",
        Vocabulary.commands(),
        "tests",
        TestName.PHRASES.stream().map(TestName.Phrase::text).toList(),
        "conditions",
        conditions(),
        "values",
        SpecialValues.names(),
        "modifiers",
        Fields.modifierNames(),
        "connectives",
        Vocabulary.connectives(),
        "arguments",
        arguments(),
        "switches",
        Switch.keywords(),
        "headers",
        HEADERS);
  }

  private static Map<String, List<String>> conditions() {
    return Map.of(
        "joints",
        Vocabulary.JOINTS,
        "whole",
        Stream.of(WholeCondition.values()).map(WholeCondition::word).toList(),
        "valueless",
        TestName.PHRASES.stream()
            .filter(phrase -> phrase.test().create().valueSyntax() == ValueSyntax.NONE)
            .map(TestName.Phrase::text)
            .toList(),
        "fillers",
        Vocabulary.FILLERS);
  }

  /** The words that may follow each keyword that has any to offer. */
  private static Map<String, List<String>> arguments() {
    Map<String, List<String>> words = new TreeMap<>();
    Actions.keywords()
        .forEach(keyword -> words.put(keyword, Actions.create(keyword).completions()));
    words.values().removeIf(List::isEmpty);
    return words;
  }
}
