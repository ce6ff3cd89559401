package org.jamespep.compiler.lint;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.AtLeast;
import org.jamespep.matchers.AtMost;
import org.jamespep.matchers.Begins;
import org.jamespep.matchers.Contains;
import org.jamespep.matchers.Ends;
import org.jamespep.matchers.Exists;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.GreaterThan;
import org.jamespep.matchers.Is;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.field.Age;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.text.Seen;
import org.jamespep.matchers.text.Text;

/**
 * Tells whether two claims about one message rule each other out. A test passes if any value of its
 * fields does, so most clashes need a field with only one. In doubt, there is no clash.
 *
 * @param oneFrom whether to take it that From names one address
 */
record Clashes(boolean namesMayRepeat, boolean ofParts, boolean oneFrom) {
  private static final Set<String> ALWAYS_ONE =
      Set.of("bytes", "size", "lines", "numparts", "score", "tocount", "cccount", "aptocount");
  private static final Set<String> AT_MOST_ONE =
      Set.of(
          "senderaddress",
          "returnaddress",
          "senderlocal",
          "senderdomain",
          "fromaddress",
          "fromdomain",
          "replyaddress",
          "ip",
          "age",
          "spf",
          "dkim",
          "dmarc",
          "sascore",
          "bfscore");
  private static final Pattern ONE_NAME = Pattern.compile("[\\w-]++");
  private static final Pattern COUNT = Pattern.compile("#[\\w-]++");
  private static final Pattern ADDRESS_OR_DOMAIN = Pattern.compile("[\\w.+-]*+@[\\w.-]++");

  /** A value is tested as written and as seen, and the two part ways at an {@code xn--} label. */
  private static final Pattern MAY_START_PUNYCODE = Pattern.compile("\\bx(?:n?$|n-)");

  boolean between(Formula.Claim one, Formula.Claim other) {
    if (!isSteady(one.matcher()) || !isSteady(other.matcher())) {
      return false;
    }
    if (one.question().equals(other.question())) {
      return one.passes() != other.passes();
    }
    if (!(one.matcher() instanceof FieldTest first && other.matcher() instanceof FieldTest second)
        || !field(first).equals(field(second))) {
      return false;
    }
    if (first instanceof NumberTest && second instanceof NumberTest) {
      return ofNumbers(first, one.passes(), second, other.passes());
    }
    if (one.passes() == other.passes()) {
      return one.passes() && (excludes(first, second) || excludes(second, first));
    }
    return one.passes() ? implies(first, second) : implies(second, first);
  }

  /** A regex in between may change the groups. */
  private static boolean isSteady(PepMatcher matcher) {
    return Tests.namesRead(matcher).noneMatch(name -> name.startsWith("rx") || name.equals("%"));
  }

  private boolean ofNumbers(
      FieldTest one, boolean onePasses, FieldTest other, boolean otherPasses) {
    String field = field(one);
    boolean hasOne = ALWAYS_ONE.contains(field) || COUNT.matcher(field).matches();
    boolean areOfOneValue =
        onePasses != otherPasses
            || hasOne
            || (onePasses && hasAtMostOne(field.replaceFirst("^length:", "")));
    OptionalDouble first = bound(one, onePasses);
    OptionalDouble second = bound(other, otherPasses);
    boolean firstIsLeast = isLeast(one, onePasses);
    return areOfOneValue
        && first.isPresent()
        && second.isPresent()
        && firstIsLeast != isLeast(other, otherPasses)
        && (firstIsLeast
            ? first.getAsDouble() > second.getAsDouble()
            : second.getAsDouble() > first.getAsDouble());
  }

  private static boolean isLeast(FieldTest test, boolean passes) {
    return (test instanceof GreaterThan || test instanceof AtLeast) == passes;
  }

  /** The least or greatest number that gives this result. */
  private static OptionalDouble bound(FieldTest test, boolean passes) {
    boolean isIncluded = (test instanceof AtLeast || test instanceof AtMost) == passes;
    String text = test.value().constant().orElse("");
    return (Age.isIn(field(test)) ? Age.limit(text) : NumberTest.limit(text))
        .stream()
            .map(
                at -> isIncluded ? at : isLeast(test, passes) ? Math.nextUp(at) : Math.nextDown(at))
            .findFirst();
  }

  /** Whether the second passes whenever the first does. */
  private boolean implies(FieldTest one, FieldTest other) {
    Optional<String> text = plainText(one);
    if (other instanceof Exists) {
      // An empty special value does not exist, yet some tests pass it.
      return text.isPresent() || one.fields().names().stream().noneMatch(Fields::isSpecial);
    }
    String field = field(one);
    // In the others a short match may not count, as in base64.
    boolean isOrdinary = isHeader(field) || AT_MOST_ONE.contains(field);
    return isOrdinary
        && text.isPresent()
        && (one instanceof Is || other instanceof Contains || one.getClass() == other.getClass())
        && plainText(other).filter(sought -> finds(other, sought, text.get())).isPresent();
  }

  /** Whether the second fails whenever the first passes. */
  private boolean excludes(FieldTest one, FieldTest other) {
    String text = plainText(one).orElse("");
    String sought = plainText(other).orElse("");
    if (text.isEmpty() || sought.isEmpty() || !areOfOneValue(one, text, other, sought)) {
      return false;
    }
    if (one instanceof Is && other instanceof Is) {
      return !text.equals(sought);
    }
    if (!Text.isAscii(text + sought) || finds(other, sought, text)) {
      return false;
    }
    if (one instanceof Begins && other instanceof Begins) {
      return !sought.startsWith(text)
          && Stream.of(text, sought).noneMatch(MAY_START_PUNYCODE.asPredicate());
    }
    if (one instanceof Ends && other instanceof Ends) {
      return !sought.endsWith(text)
          && Stream.of(text, sought).allMatch(end -> end.matches("[@.].*"));
    }
    return one instanceof Is;
  }

  private boolean areOfOneValue(FieldTest one, String text, FieldTest other, String sought) {
    if (!field(one).equals("from")) {
      return hasAtMostOne(field(one));
    }
    // The whole header, with its name, is a value too.
    return oneFrom
        && Stream.of(one, other).allMatch(test -> test instanceof Is || test instanceof Ends)
        && Stream.of(text, sought).allMatch(ADDRESS_OR_DOMAIN.asMatchPredicate());
  }

  private boolean hasAtMostOne(String field) {
    return ALWAYS_ONE.contains(field)
        || AT_MOST_ONE.contains(field)
        || (ofParts && field.equals("mimetype"))
        || (isHeader(field) && !namesMayRepeat && !Header.holdsAddresses(field));
  }

  private static boolean isHeader(String field) {
    return ONE_NAME.matcher(field).matches() && !Fields.isSpecial(field);
  }

  private static boolean finds(FieldTest test, String sought, String value) {
    return switch (test.valueSyntax()) {
      case LEADING_TEXT -> value.startsWith(sought);
      case TRAILING_TEXT -> value.endsWith(sought);
      case INNER_TEXT -> value.contains(sought);
      default -> value.equals(sought);
    };
  }

  /** The folded text of a test without patterns, if it is sought in only this form. */
  private static Optional<String> plainText(FieldTest test) {
    return test.value()
        .constant()
        .filter(text -> Tests.comparesText(test) && !(test instanceof Matches))
        .filter(text -> !text.isBlank() && !test.triesRawText() && Seen.text(text).equals(text))
        .map(Text::fold);
  }

  private static String field(FieldTest test) {
    return test.fields().source().toLowerCase(Locale.ROOT);
  }
}
