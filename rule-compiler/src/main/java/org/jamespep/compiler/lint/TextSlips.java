package org.jamespep.compiler.lint;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.ValueSyntax;

/** Finds why a fixed text will not match what its writer had in mind. */
record TextSlips(PlacedTest placed, FieldTest test, String text) {
  private static final int LONGEST_TEXT = 300;

  /** Not as in {@code News | Shop}, which is how many a subject is written. */
  private static final Pattern BARS = Pattern.compile("[^|]++(?:(?<!\\s)\\|(?!\\s)[^|]++)++");

  private static final Pattern STARS = Pattern.compile("(?<!\\\\)\\*{2,}+");

  /** As in {@code #1} or a hashtag, but not {@code #kg}. */
  private static final Pattern HASH = Pattern.compile("(?<![\\\\#])#(?=\\d|\\p{L}{4})");

  private static final Pattern BRACKETED = Pattern.compile("<([^<>\\s]+@[^<>\\s]+)>");
  private static final Set<String> IN_BRACKETS = Set.of("list-id", "message-id");
  private static final String ID_IN_BRACKETS = "this header has its id in angle brackets";

  Optional<String> find() {
    if (!Tests.comparesText(test) || text.length() > LONGEST_TEXT || text.isBlank()) {
      return Optional.empty();
    }
    return alternatives()
        .or(this::outsideTheValue)
        .or(() -> test instanceof Matches ? unmeantWildcard() : Optional.empty())
        .or(() -> Tests.comparesWhole(test) ? neverTheWhole() : Optional.empty())
        .or(
            () ->
                test.valueSyntax() == ValueSyntax.TRAILING_TEXT ? neverTheEnd() : Optional.empty());
  }

  /** A sign that people write with these values, and that the values do not have. */
  private Optional<String> outsideTheValue() {
    String field = test.fields().source().toLowerCase(Locale.ROOT);
    if (field.equals("subaddress") && text.contains("+") && text.equals(test.value().source())) {
      return Optional.of(
          "this value is only what follows the +"
              + meant(placed.written().name(), text.substring(text.indexOf('+') + 1)));
    }
    if (test.valueSyntax() != ValueSyntax.WHOLE_TEXT) {
      return Optional.empty();
    }
    if (HeaderNames.areDomains(test.fields()) && text.startsWith(".")) {
      return Optional.of(
          "no domain starts with a dot" + meant(TestName.ENDS, test.value().source()));
    }
    return field.matches("link\\*?") && !text.contains(":") && !text.startsWith("www.")
        ? Optional.of(
            "this is compared with the link's whole address"
                + meant(TestName.CONTAINS, test.value().source()))
        : Optional.empty();
  }

  private Optional<String> alternatives() {
    List<String> addresses =
        HeaderNames.areAddresses(test.fields()) ? AddressText.several(text) : List.of();
    if (!addresses.isEmpty()) {
      return Optional.of("this is one text, and not a choice of addresses" + anyOf(addresses));
    }
    return BARS.matcher(text).matches()
        ? Optional.of("in this test | is only a bar" + anyOf(List.of(text.split("\\|", -1))))
        : Optional.empty();
  }

  /** Offers nothing for a text with escapes, which a cut could break. */
  private String anyOf(List<String> texts) {
    return text.equals(test.value().source()) && !text.contains("\\") && !text.contains("\"")
        ? meant(placed.written().name(), texts.toArray(String[]::new))
        : "";
  }

  private Optional<String> unmeantWildcard() {
    if (STARS.matcher(text).find() && !text.equals("**")) {
      boolean isAllText = STARS.matcher(text).replaceAll("").matches("[^*?#\\\\]*+");
      return Optional.of(
          "in matches, a row of stars is any text, and \\* is a star"
              + (isAllText ? meant(TestName.CONTAINS, test.value().source()) : ""));
    }
    return HASH.matcher(text).find()
        ? Optional.of(
            "in matches, # is any number"
                + meant(TestName.MATCHES, HASH.matcher(test.value().source()).replaceAll("\\\\#")))
        : Optional.empty();
  }

  private Optional<String> neverTheEnd() {
    return IN_BRACKETS.contains(test.fields().source().toLowerCase(Locale.ROOT))
            && !text.matches(".*[*>]")
        ? Optional.of(ID_IN_BRACKETS + meant(TestName.ENDS, test.value().source() + ">"))
        : Optional.empty();
  }

  private Optional<String> neverTheWhole() {
    String field = test.fields().source().toLowerCase(Locale.ROOT);
    boolean areAddresses = HeaderNames.areAddresses(test.fields());
    if (!text.equals(text.strip())
        && (areAddresses || (HeaderNames.isReal(field) && !field.contains(",")))) {
      return Optional.of(
          "a header has no space at either end" + with(test.value().source().strip()));
    }
    if (IN_BRACKETS.contains(field) && !text.matches(".*[*?>]")) {
      return Optional.of(
          ID_IN_BRACKETS
              + (text.contains("*")
                  ? meant(
                      TestName.MATCHES,
                      (text.startsWith("*") ? "" : "*<") + test.value().source() + ">")
                  : meant(TestName.CONTAINS, test.value().source())));
    }
    // Origin also yields an IP address and a Message-ID.
    return areAddresses && !field.contains("origin") ? noAddress(field) : Optional.empty();
  }

  private Optional<String> noAddress(String field) {
    if (AddressText.isOnlyAName(text)) {
      return Optional.of(
          "this is compared with a whole address, and has no @" + meant(TestName.CONTAINS, text));
    }
    Matcher bracketed = BRACKETED.matcher(text);
    Optional<String> address =
        bracketed.matches() && !field.contains("return-path")
            ? Optional.of(bracketed.group(1))
            // A header may be written so, as cron's is.
            : AddressText.amidOtherText(text).filter(found -> !text.startsWith(found + " ("));
    return address.map(found -> "the text around the address is compared too" + with(found));
  }

  private String with(String value) {
    return meant(test instanceof Matches ? TestName.MATCHES : TestName.IS, value);
  }

  private String meant(TestName name, String... values) {
    return Rewrite.test(placed, name, test.isNegated(), values);
  }
}
