package org.jamespep.matchers;

import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.Internal;

/** Tells the tests that people write to mean "all mail", such as {@code from matches "*"}. */
@Internal
public final class CatchAll {
  private static final Set<String> ADDRESSES =
      Set.of(
          "from",
          "fromaddress",
          "to",
          "origin",
          "destination",
          "envelope-to",
          "x-envelope-to",
          "senderaddress",
          "returnaddress",
          "return-path");

  /** With any other name, such as {@code list-id}, the test asks whether there is such a header. */
  private static final Set<String> TEXTS =
      Set.of(
          "*",
          "subject",
          "date",
          "message-id",
          "received",
          "received*",
          "senderlocal",
          "senderdomain",
          "fromdomain",
          "username",
          "ip",
          "body",
          "top",
          "bottom",
          "plaintext",
          "fulltext");

  private static final Set<String> SIZES = Set.of("bytes", "size", "lines");
  private static final Pattern ANY_WILDCARD = Pattern.compile("\\*++(?:\\?\\**+)?|\\?\\*++");
  private static final Pattern ANY_REGEX = Pattern.compile("\\^?(?:\\.|\\.[*+]\\$?)?");
  private static final Set<String> ANY_ADDRESS_WILDCARD = Set.of("*@*", "*@*.*");

  private CatchAll() {}

  public static boolean is(PepMatcher matcher) {
    return alwaysGives(matcher, true);
  }

  /** Whether it takes whatever earlier rules have left: all mail, or all but some. */
  public static boolean takesTheRest(PepMatcher matcher) {
    return mostlyGives(matcher, true);
  }

  private static boolean mostlyGives(PepMatcher matcher, boolean result) {
    return matcher instanceof Composite composite
        ? composite.gives(result, CatchAll::mostlyGives)
        : result == (matcher.isNegated() || is(matcher));
  }

  private static boolean alwaysGives(PepMatcher matcher, boolean result) {
    if (matcher instanceof Composite composite) {
      return composite.gives(result, CatchAll::alwaysGives);
    }
    if (!(matcher instanceof FieldTest test) || test.isNegated() == result) {
      return result ? matcher.isAlwaysTrue() : matcher.isNeverTrue();
    }
    return test.value()
        .constant()
        .filter(
            value -> test.fields().names().stream().anyMatch(name -> passesAll(test, name, value)))
        .isPresent();
  }

  private static boolean passesAll(FieldTest test, String name, String value) {
    if (test instanceof GreaterThan || test instanceof AtLeast) {
      return SIZES.contains(name) && value.equals("0");
    }
    boolean address = ADDRESSES.contains(name);
    if (!address && !TEXTS.contains(name)) {
      return false;
    }
    if (test instanceof Matches) {
      return ANY_WILDCARD.matcher(value).matches()
          || (address && ANY_ADDRESS_WILDCARD.contains(value));
    }
    if (test instanceof Regex) {
      return ANY_REGEX.matcher(value).matches();
    }
    if (test instanceof Contains) {
      return value.isEmpty() || (address && value.equals("@"));
    }
    return test instanceof Exists
        || ((test instanceof Begins || test instanceof Ends) && value.isEmpty());
  }
}
