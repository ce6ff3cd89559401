package org.jamespep.compiler.lint;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.matchers.FieldTest;

/** Checks for a test of {@code flags} that looks for a keyword where a system flag was meant. */
record FlagTestCheck(RuleSet rules, Variables variables, Findings findings) {
  void check(PlacedTest placed) {
    FieldTest test = placed.test();
    if (test.fields().source().equalsIgnoreCase("flags")
        && !variables.names().contains("flags")
        && Tests.comparesText(test)) {
      test.value()
          .constant()
          .map(text -> text.toLowerCase(Locale.ROOT))
          .filter(text -> !text.isBlank() && !text.contains("*") && !findsSystemFlag(test, text))
          .flatMap(text -> advice(placed, text).filter(advice -> !isSetAsKeyword(text)))
          .ifPresent(advice -> findings.warn(placed.pair(), placed.valueOffset(), advice));
    }
  }

  private static boolean findsSystemFlag(FieldTest test, String text) {
    return ImapFlags.systemFlagsByWord().values().stream()
        .map(flag -> flag.toLowerCase(Locale.ROOT))
        .anyMatch(
            flag ->
                switch (test.valueSyntax()) {
                  case INNER_TEXT -> flag.contains(text);
                  case LEADING_TEXT -> flag.startsWith(text);
                  case TRAILING_TEXT -> flag.endsWith(text);
                  default -> flag.equals(text);
                });
  }

  private static Optional<String> advice(PlacedTest placed, String text) {
    if (text.strip().matches(".*[\\s,].*")) {
      return Optional.of("each flag is a value of its own, so test for one at a time");
    }
    String word = text.strip().replaceFirst("^\\\\++", "");
    String lead = "\"" + placed.test().value().source() + "\" is no flag of IMAP's";
    boolean negated = placed.written().negated();
    Optional<String> lacked =
        Optional.of(word)
            .filter(each -> each.startsWith("un"))
            .flatMap(each -> flagFor(each.substring(2)));
    if (lacked.isPresent()) {
      return Optional.of(
          lead
              + ": such mail lacks "
              + lacked.get()
              + Rewrite.test(placed, TestName.IS, !negated, lacked.get()));
    }
    return flagFor(word)
        .map(flag -> lead + Rewrite.test(placed, TestName.IS, negated, flag))
        .or(
            () ->
                Optional.of(lead + ", and a keyword has no backslash")
                    .filter(any -> text.startsWith("\\")));
  }

  /** The system flag that the word names, or nearly does. A dollar sign marks a real keyword. */
  private static Optional<String> flagFor(String word) {
    return ImapFlags.systemFlagsByWord().entrySet().stream()
        .filter(
            flag ->
                flag.getKey().equals(word)
                    || (!word.isEmpty() && FlagCheck.isSlipFor(word, flag.getKey())))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private boolean isSetAsKeyword(String text) {
    return rules.pairs().stream()
        .map(Step.Pair::mailet)
        .filter(
            mailet ->
                mailet.parameters().stream().anyMatch(each -> each.kind() == Parameter.Kind.FLAG))
        .flatMap(mailet -> mailet.arguments().stream())
        .anyMatch(flag -> flag.source().equalsIgnoreCase(ImapFlags.wordForKeyword(text)));
  }
}
