package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.ValueSyntax;
import org.jamespep.matchers.field.Age;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.regex.Pcre;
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

  private static final Pattern DOMAIN =
      Pattern.compile("@?((?:[\\p{L}\\d-]{1,63}\\.){1,9}\\p{L}[\\p{L}\\d-]{1,62})");

  /** A tag such as {@code [SPAM]}, and no class such as {@code [a-z]} or {@code [aeiou]+}. */
  private static final Pattern TAG =
      Pattern.compile("(?i)(\\^?)\\[(?![aeiouy]++])(\\p{L}[\\p{L} ]{2,}+)]( .*+|:?)");

  private static final Pattern DOTLESS = Pattern.compile("(?i)@(?!localhost>?$)([\\w-]++)>?$");

  private static final Pattern REGEX_SIGNS = Pattern.compile("^\\^|^\\.\\*|\\\\[.d]|\\.\\*\\$$");

  /** Values that are no numbers, each with the number that was probably meant, if there is one. */
  private static final Map<String, String> NUMBERS_MEANT =
      Map.ofEntries(
          Map.entry("to", "tocount"),
          Map.entry("cc", "cccount"),
          Map.entry("destination", "tocount"),
          Map.entry("subject", "length:subject"),
          Map.entry("body", "bytes"),
          Map.entry("fulltext", "length:fulltext"),
          Map.entry("plaintext", "length:plaintext"),
          Map.entry("attachment", "bytes"),
          Map.entry("filename", ""),
          Map.entry("received", "#received"),
          Map.entry("date", ""),
          Map.entry("message-id", ""),
          Map.entry("content-type", ""),
          Map.entry("priority", "x-priority"),
          Map.entry("importance", "x-priority"),
          Map.entry("x-spam-level", "length:x-spam-level"),
          Map.entry("x-spam-status", "sascore"),
          Map.entry("x-spam-flag", "sascore"));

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
    List<Template> arguments = pair.mailet().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (pair.mailet().parameters().get(i).isAddress()) {
        dotlessDomain(pair, arguments.get(i));
      }
    }
  }

  void check(PlacedTest placed) {
    FieldTest test = placed.test();
    if (test.valueSyntax() == ValueSyntax.NONE) {
      return;
    }
    test.value()
        .constant()
        .flatMap(text -> slip(placed, test, text))
        .or(() -> complaint(placed, test))
        .ifPresent(text -> findings.warn(placed.pair(), placed.valueOffset(), text));
    if (test.valueSyntax() == ValueSyntax.NUMBER) {
      Stream.of(test.fields().source().split(",", -1))
          .forEach(field -> noNumber(placed, field.toLowerCase(Locale.ROOT)));
    }
  }

  private void dotlessDomain(Step.Pair pair, Template address) {
    Matcher domain = DOTLESS.matcher(variables.text(address).orElse("").strip());
    if (domain.find()) {
      findings.warn(
          pair,
          Offsets.argument(pair, address),
          "the domain \"" + domain.group(1) + "\" has no dot, so mail will probably not get there");
    }
  }

  private void noNumber(PlacedTest placed, String field) {
    Step.Pair pair = placed.pair();
    String name = Fields.bare(field);
    if (field.startsWith("#")
        || variables.names().contains(name)
        || !(NUMBERS_MEANT.containsKey(name) || HeaderNames.isAddress(name))) {
      return;
    }
    String meant = NUMBERS_MEANT.getOrDefault(name, "");
    int offset = Offsets.field(placed, field);
    findings.warn(
        pair,
        offset,
        "\""
            + name
            + "\" is text, and text that starts with no number counts as 0"
            + (meant.isEmpty() ? "" : Rewrite.field(pair, offset, field, meant)));
  }

  private Optional<String> slip(PlacedTest placed, FieldTest test, String text) {
    if (text.isEmpty()) {
      return empty(placed, test);
    }
    if (test.valueSyntax() == ValueSyntax.NUMBER
        && Age.isIn(test.fields().source())
        && !variables.names().contains(Age.NAME)) {
      return Age.limit(text).isPresent() ? Optional.empty() : Optional.of(Age.complaint(text));
    }
    boolean isWildcard = test instanceof Matches;
    Optional<String> domain = bareDomain(text);
    if (domain.isPresent()
        && HeaderNames.areAddresses(test.fields())
        && (Tests.comparesWhole(test)
            || (test.valueSyntax() == ValueSyntax.LEADING_TEXT && text.startsWith("@")))) {
      return Optional.of(
          "an address is never just a domain"
              + Rewrite.test(placed, TestName.ENDS, test.isNegated(), "@" + domain.get()));
    }
    if (text.matches("\\*?@.+")
        && HeaderNames.areDomains(test.fields())
        && !(test instanceof IsIn)) {
      return Optional.of(
          "a domain has no @"
              + Rewrite.test(
                  placed,
                  isWildcard ? TestName.MATCHES : TestName.IS,
                  test.isNegated(),
                  text.substring(text.indexOf('@') + 1)));
    }
    if (isWildcard && REGEX_SIGNS.matcher(text).find()) {
      return Optional.of(
          "matches takes wildcards, and this looks like a regex"
              + Rewrite.test(placed, TestName.REGEX, test.isNegated(), test.value().source()));
    }
    Matcher tag = TAG.matcher(text);
    if (test.valueSyntax() == ValueSyntax.REGEX && tag.matches()) {
      return Optional.of(
          "in a regex, ["
              + tag.group(2)
              + "] is any one of those letters"
              + Rewrite.test(
                  placed,
                  TestName.REGEX,
                  test.isNegated(),
                  test.value().source().replaceFirst("\\[([^]]*+)]", "\\\\[$1\\\\]")));
    }
    return test.fields().names().stream().anyMatch(variables.names()::contains)
        ? Optional.empty()
        : new TextSlips(placed, test, text).find();
  }

  private Optional<String> empty(PlacedTest placed, FieldTest test) {
    if (test.valueSyntax() != ValueSyntax.WHOLE_TEXT) {
      return Optional.of(
          test instanceof Matches || test instanceof IsIn
              ? "this text is empty"
              : "this text is empty, and every value has that in it");
    }
    boolean mayBeMissing =
        test.fields().names().stream()
            .anyMatch(name -> !variables.names().contains(name) && !Fields.isSpecial(name));
    return test.isNegated() && mayBeMissing
        ? Optional.of(
            "this is also true of mail that has no such header"
                + Rewrite.test(placed, TestName.EXISTS, false))
        : Optional.empty();
  }

  /** The domain, if the text is one, with or without an @ in front. */
  static Optional<String> bareDomain(String text) {
    Matcher domain = DOMAIN.matcher(text);
    return domain.matches() ? Optional.of(domain.group(1)) : Optional.empty();
  }

  private Optional<String> complaint(PlacedTest placed, FieldTest test) {
    return switch (test.valueSyntax()) {
      case WHOLE_TEXT, LEADING_TEXT, TRAILING_TEXT, INNER_TEXT -> wildcards(placed, test);
      case NUMBER -> number(test);
      case REGEX -> test.value().constant().isEmpty() ? regex(test.value()) : Optional.empty();
      case FILE_NAME, NONE, OTHER -> Optional.empty();
    };
  }

  private Optional<String> number(FieldTest test) {
    return variables
        .text(test.value())
        .map(String::strip)
        .filter(text -> !NumberTest.isNumber(text))
        .filter(text -> !Age.isIn(test.fields().source()) || Age.limit(text).isEmpty())
        .map(
            text ->
                "\"" + text + "\" is not a number, and only the digits that it starts with count");
  }

  private static Optional<String> wildcards(PlacedTest placed, FieldTest test) {
    String text = Template.join(test.value().pieces("x"), piece -> piece);
    boolean isWhole = test.valueSyntax() == ValueSyntax.WHOLE_TEXT;
    if (!WILDCARD.matcher(text).find()
        || DECORATION.matcher(text).find()
        || STAR_HEADER.matcher(test.fields().source()).find()
        || (text.equals("*") && !isWhole)) {
      return Optional.empty();
    }
    boolean isOpenAtStart = !isWhole && test.valueSyntax() != ValueSyntax.LEADING_TEXT;
    boolean isOpenAtEnd = !isWhole && test.valueSyntax() != ValueSyntax.TRAILING_TEXT;
    String pattern =
        (isOpenAtStart && !text.startsWith("*") ? "*" : "")
            + test.value().source()
            + (isOpenAtEnd && !text.endsWith("*") ? "*" : "");
    return Optional.of(
        "in this test * is only a star"
            + (pattern.matches("\\*[^*]++")
                ? Rewrite.test(placed, TestName.ENDS, test.isNegated(), pattern.substring(1))
                : Rewrite.test(placed, TestName.MATCHES, test.isNegated(), pattern)));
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
