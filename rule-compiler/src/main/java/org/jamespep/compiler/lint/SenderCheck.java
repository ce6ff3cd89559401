package org.jamespep.compiler.lint;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.dns.AuthMethod;
import org.jamespep.matchers.field.Fields;

/** Checks tests of who a message is really from. */
record SenderCheck(Variables variables, Findings findings) {
  private static final Set<String> CLAIMS =
      Set.of("authentication-results", "arc-authentication-results", "received-spf");
  private static final Pattern RESULT = Pattern.compile("\\*?(?:(spf|dkim|dmarc)=)?([a-z]++)\\*?");

  void check(PlacedTest placed) {
    for (String field : placed.test().fields().names()) {
      String name = Fields.bare(field);
      if (variables.names().contains(name)) {
        continue;
      }
      if (CLAIMS.contains(name.replace("*", ""))) {
        claim(placed, field, name.replace("*", ""));
      } else if (placed.test().fields().source().equalsIgnoreCase(name)) {
        AuthMethod.named(name).ifPresent(method -> word(placed, method));
      }
    }
  }

  private void claim(PlacedTest placed, String field, String header) {
    Optional<AuthMethod> implied =
        header.equals("received-spf") ? Optional.of(AuthMethod.SPF) : Optional.empty();
    Matcher result = RESULT.matcher(textOf(placed).orElse(""));
    boolean isResult = result.matches();
    Optional<AuthMethod> method =
        isResult && result.group(1) != null ? AuthMethod.named(result.group(1)) : implied;
    String advice =
        method
            .filter(meant -> isResult && meant.words().contains(result.group(2)))
            .filter(meant -> placed.row().isEmpty() && placed.test().fields().names().size() == 1)
            .map(
                meant ->
                    Rewrite.term(
                        placed.pair(),
                        placed.written(),
                        meant.key()
                            + (placed.written().negated() ? " is not " : " is ")
                            + Rewrite.quoted(result.group(2))))
            .orElse(
                "; test " + method.map(AuthMethod::key).orElse("spf, dkim, dkimdomain or dmarc"));
    findings.warn(
        placed.pair(), Offsets.field(placed, field), "any sender can write " + header + advice);
  }

  private void word(PlacedTest placed, AuthMethod method) {
    boolean isWhole = placed.test().valueSyntax() == ValueSyntax.WHOLE_TEXT;
    Optional<String> text =
        textOf(placed).filter(written -> !(placed.test() instanceof Matches) && !written.isEmpty());
    if (text.isEmpty()
        || method.words().stream()
            .anyMatch(word -> isWhole ? word.equals(text.get()) : word.contains(text.get()))) {
      return;
    }
    String advice;
    if (text.get().equals("temperror")) {
      advice = "; after a temporary failure, a test of it cannot tell";
    } else if (method == AuthMethod.DKIM && ValueCheck.bareDomain(text.get()).isPresent()) {
      advice = "; the signer is in dkimdomain";
    } else {
      advice =
          method.words().stream()
              .filter(text.get()::contains)
              .max(Comparator.comparingInt(String::length))
              .or(() -> findings.closest(text.get(), method.words()))
              .map(meant -> Rewrite.test(placed, TestName.IS, placed.test().isNegated(), meant))
              .orElse("; it is one of " + String.join(", ", method.words()));
    }
    findings.warn(
        placed.pair(),
        placed.valueOffset(),
        method.key() + " is never \"" + text.get() + "\"" + advice);
  }

  private static Optional<String> textOf(PlacedTest placed) {
    return Tests.comparesText(placed.test())
        ? placed.test().value().constant().map(text -> text.toLowerCase(Locale.ROOT))
        : Optional.empty();
  }
}
