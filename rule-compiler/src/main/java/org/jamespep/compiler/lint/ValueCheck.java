package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Template;

/** Checks for values that do not mean what they seem to. */
final class ValueCheck {
  /** A star at either end or against the @ of an address, but not as in {@code 5*} or a bullet. */
  private static final Pattern WILDCARD =
      Pattern.compile("^\\*[^\\s*]|[^\\d*\\\\]\\*$|\\*@|@\\*|\\*\\.\\w|^\\*$");

  /** Stars that are meant as stars: rows of them, and tags such as {@code *SPAM*}. */
  private static final Pattern DECORATION =
      Pattern.compile("\\*\\*|^\\*[\\p{Lu} ]++\\*$|^[^\\p{L}\\d@]{2,}+$");

  private static final Pattern STAR_HEADER = Pattern.compile("(?i)^x-.*(?:spam|level|stars|score)");

  /** A reference may end a range in a class, so these come from both ends of the alphabet. */
  private static final List<String> EXPANSIONS = List.of("a", "", "1", " ", "z", "\uD7A3");

  private final Variables variables;
  private final Findings findings;

  ValueCheck(Variables variables, Findings findings) {
    this.variables = variables;
    this.findings = findings;
  }

  void check(Step.Gate gate) {
    if (gate.matcher().isNeverTrue()) {
      findings.warn(
          gate,
          Offsets.rest(gate),
          "this range ends before it starts, so the rules under it never run");
    }
  }

  void check(Step.Pair pair) {
    if (pair.matcher() instanceof FieldTest test) {
      complaint(test).ifPresent(text -> findings.warn(pair, Offsets.value(pair), text));
    }
  }

  private Optional<String> complaint(FieldTest test) {
    return switch (test.valueSyntax()) {
      case NUMBER -> number(test.value());
      case WHOLE_TEXT, LEADING_TEXT, INNER_TEXT -> wildcards(test);
      case REGEX -> test.value().constant().isEmpty() ? regex(test.value()) : Optional.empty();
      case FILE_NAME, OTHER -> Optional.empty();
    };
  }

  private Optional<String> number(Template value) {
    return variables
        .text(value)
        .map(String::strip)
        .filter(text -> !NumberTest.isNumber(text))
        .map(
            text ->
                "\""
                    + text
                    + "\" is not a number, and only the digits that it starts with count"
                    + numberHint(text));
  }

  private static String numberHint(String text) {
    try {
      return "; did you mean " + Amount.parse(text.replaceAll("[,_](?=\\d{3}\\b)", "")) + "?";
    } catch (BadSyntax noAmount) {
      return "";
    }
  }

  private static Optional<String> wildcards(FieldTest test) {
    String text = Template.join(test.value().pieces("x"), piece -> piece);
    boolean isWhole = test.valueSyntax() == ValueSyntax.WHOLE_TEXT;
    if (!WILDCARD.matcher(text).find()
        || DECORATION.matcher(text).find()
        || STAR_HEADER.matcher(test.fields().source()).find()
        || (text.equals("*") && !isWhole)) {
      return Optional.empty();
    }
    String pattern =
        (test.valueSyntax() == ValueSyntax.INNER_TEXT && !text.startsWith("*") ? "*" : "")
            + test.value().source()
            + (isWhole || text.endsWith("*") ? "" : "*");
    return Optional.of("in this test * is only a star; did you mean matches \"" + pattern + "\"?");
  }

  private static Optional<String> regex(Template pattern) {
    String reason = "";
    for (String expansion : EXPANSIONS) {
      try {
        Pcre.compile(Template.join(pattern.pieces(expansion), Pcre::quote));
        return Optional.empty();
      } catch (BadSyntax e) {
        reason = reason.isEmpty() ? e.reason() : reason;
      }
    }
    return Optional.of("this regex is invalid whatever its references hold: " + reason);
  }
}
