package org.jamespep.compiler.importing.thunderbird;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.RegexQuote;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.matchers.field.SpecialValues;
import org.jamespep.matchers.message.Header;

/** Translates conditions such as {@code OR (from,is,a) OR ("List-Id",contains,b)}. */
final class Conditions {
  /** In the order of X-Priority's numbers, from 1. */
  static final List<String> PRIORITIES = List.of("highest", "high", "normal", "low", "lowest");

  private static final Pattern TERM =
      Pattern.compile(
          "(?s)\\s*+(AND|OR)?\\s*+\\(((?:\\\\\"|\"(?:\\\\\"|[^\"])*+\"|[^\")])*+)\\)\\s*+");
  private static final int MAX_CHANGES_OF_JOIN = 16;
  private static final Map<String, String> ADDRESS_FIELDS =
      Map.of(
          "from",
          "from",
          "to",
          "to",
          "cc",
          "cc",
          "to or cc",
          "to,cc",
          "all addresses",
          "from,to,cc,bcc");
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "doesn't contain",
          "contains",
          "isn't",
          "is",
          "isn't empty",
          "is empty",
          "isn't in ab",
          "is in ab");
  private static final Map<String, TestName> TEXT_TESTS =
      Map.of(
          "contains",
          TestName.CONTAINS,
          "is",
          TestName.IS,
          "begins with",
          TestName.BEGINS,
          "ends with",
          TestName.ENDS);
  private static final Map<String, TestName> DATE_TESTS =
      Map.of("is", TestName.IS, "is before", TestName.PRECEDES, "is after", TestName.FOLLOWS);
  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d-MMM-uuuu", Locale.US);

  private final Consumer<String> approximate;

  Conditions(Consumer<String> approximate) {
    this.approximate = approximate;
  }

  /** Each term is joined to all that stands before it. */
  Condition of(String text) {
    if (text.strip().equals("ALL")) {
      return Condition.TRUE;
    }
    List<Condition> run = new ArrayList<>();
    boolean needsAll = true;
    int changes = 0;
    Matcher term = TERM.matcher(text);
    int at = 0;
    do {
      if (!term.region(at, text.length()).lookingAt() || changes > MAX_CHANGES_OF_JOIN) {
        return new Condition.Unknown("the condition cannot be read");
      }
      at = term.end();
      if (needsAll == "OR".equals(term.group(1))) {
        if (!run.isEmpty()) {
          run = new ArrayList<>(List.of(needsAll ? Condition.all(run) : Condition.any(run)));
        }
        needsAll = !needsAll;
        changes++;
      }
      run.add(term(term.group(2).replace("\\\"", "\"")));
    } while (at < text.length());
    return needsAll ? Condition.all(run) : Condition.any(run);
  }

  private Condition term(String text) {
    if (text.equals("ALL")) {
      return Condition.TRUE;
    }
    String[] parts = text.split(",", 3);
    if (parts.length < 3) {
      return new Condition.Unknown("(" + text + ") is not a test");
    }
    String attribute = parts[0].strip().toLowerCase(Locale.ROOT);
    String operator = parts[1].strip().toLowerCase(Locale.ROOT);
    String value = parts[2].stripLeading().replaceFirst("(?s)^\"(.*?)\"?$", "$1");
    Condition test =
        test(attribute, OPPOSITES.getOrDefault(operator, operator), value)
            .orElseGet(() -> new Condition.Unknown("PEP has no test like (" + text + ")"));
    return OPPOSITES.containsKey(operator) ? test.not() : test;
  }

  private Optional<Condition> test(String attribute, String operator, String value) {
    if (operator.equals("is in ab")) {
      return Optional.of(
          new Condition.Unknown(
              "the address book is not in the file; put its addresses in a list, and test with \"is in\""));
    }
    String addresses = ADDRESS_FIELDS.get(attribute);
    if (addresses != null) {
      return text(addresses, operator, value)
          .map(test -> test.or(name(addresses, operator, value)));
    }
    if (attribute.matches("\"[\\w.-]++\"")) {
      return text(header(attribute.replace("\"", "")), operator, value);
    }
    return switch (attribute) {
      case "subject" -> text("subject", operator, value);
      case "body" -> body(operator, value);
      case "size" -> number(value).flatMap(kilobytes -> size(operator, kilobytes));
      case "age in days" -> number(value).flatMap(days -> age(operator, days));
      case "date" -> date(operator, value);
      case "priority" -> priority(operator, value);
      case "tag" -> tag(operator, value);
      case "status" -> operator.equals("is") ? status(value) : Optional.empty();
      case "junk status" -> operator.equals("is") ? junk(value) : Optional.empty();
      case "has attachment status" ->
          operator.equals("is")
              ? Optional.of(Condition.test("realattachment", TestName.EXISTS, List.of()))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  /** Thunderbird tests the whole text of a header, not the addresses in it. */
  private static String header(String name) {
    return (Header.holdsAddresses(name) ? "whole:" : "")
        + (SpecialValues.names().contains(name) ? "header:" : "")
        + name;
  }

  private static Optional<Condition> text(String fields, String operator, String value) {
    if (operator.equals("is empty") || (operator.equals("is") && value.isEmpty())) {
      return Optional.of(Condition.test(fields, TestName.REGEX, "\\S").not());
    }
    return Optional.ofNullable(TEXT_TESTS.get(operator))
        .filter(test -> !value.isEmpty())
        .map(test -> Condition.test(fields, test, value));
  }

  /**
   * Thunderbird tries each person's name too. That is spelt out unless it is plainly an address.
   */
  private static Condition name(String fields, String operator, String value) {
    if (value.isEmpty() || value.contains("@") || value.matches("[\\w.-]*\\.\\w++")) {
      return Condition.FALSE;
    }
    String start = fields.equals("from") ? "^\"?" : "^(?:(?:\"[^\"]*\"|[^\"])*,\\s*)?\"?";
    String end = "\"?\\s*<";
    return switch (operator) {
      case "is" -> Condition.test(fields, TestName.REGEX, start + RegexQuote.of(value) + end);
      case "begins with" -> Condition.test(fields, TestName.REGEX, start + RegexQuote.of(value));
      case "ends with" -> Condition.test(fields, TestName.REGEX, RegexQuote.of(value) + end);
      default -> Condition.FALSE;
    };
  }

  private Optional<Condition> body(String operator, String value) {
    approximate.accept(
        "the body is searched as one text, and Thunderbird searches it a line at a time");
    return operator.equals("is")
        ? Optional.of(
            Condition.test("fulltext", TestName.REGEX, "^\\s*" + RegexQuote.of(value) + "\\s*$"))
        : text("fulltext", operator, value);
  }

  private static Optional<Integer> number(String value) {
    return Optional.of(value.strip())
        .filter(text -> text.matches("\\d{1,9}"))
        .map(Integer::valueOf);
  }

  private static Optional<Condition> size(String operator, int kilobytes) {
    return switch (operator) {
      case "is greater than" -> Optional.of(atLeast(kilobytes + 1));
      case "is less than" -> Optional.of(below(kilobytes));
      case "is" -> Optional.of(atLeast(kilobytes).and(below(kilobytes + 1)));
      default -> Optional.empty();
    };
  }

  /** Thunderbird rounds a size down to whole kilobytes, but never to less than one. */
  private static Condition atLeast(int kilobytes) {
    return kilobytes <= 1
        ? Condition.TRUE
        : Condition.test("size", TestName.AT_LEAST, kilobytes + "K");
  }

  private static Condition below(int kilobytes) {
    return kilobytes <= 1
        ? Condition.FALSE
        : Condition.test("size", TestName.LESS_THAN, kilobytes + "K");
  }

  private Optional<Condition> age(String operator, int days) {
    approximate.accept(
        "the age is that on arrival; rules do not come back to mail that has grown old");
    String limit = days == 0 ? "0" : days + "d";
    return switch (operator) {
      case "is greater than" -> Optional.of(Condition.test("age", TestName.GREATER_THAN, limit));
      case "is less than" -> Optional.of(Condition.test("age", TestName.LESS_THAN, limit));
      default -> Optional.empty();
    };
  }

  private Optional<Condition> priority(String operator, String value) {
    int level = PRIORITIES.indexOf(value.toLowerCase(Locale.ROOT)) + 1;
    int wanted = List.of("is higher than", "is", "is lower than").indexOf(operator) - 1;
    if (level == 0 || wanted < -1) {
      return Optional.empty();
    }
    approximate.accept("the priority is the number in X-Priority");
    // Mail with no priority is normal, so that level is told by what it is not.
    boolean takesNormal = Integer.signum(3 - level) == wanted;
    List<Phrase> numbers =
        IntStream.rangeClosed(1, PRIORITIES.size())
            .filter(each -> (Integer.signum(each - level) == wanted) != takesNormal)
            .mapToObj(each -> Phrase.of(Integer.toString(each)))
            .toList();
    Condition test = Condition.test("x-priority", TestName.BEGINS, numbers);
    return Optional.of(takesNormal ? test.not() : test);
  }

  private static Optional<Condition> tag(String operator, String tag) {
    return switch (operator) {
      case "contains" -> Optional.of(hasFlag(tag));
      case "is" -> Optional.of(hasFlag(tag).and(hasTagOtherThan("|" + RegexQuote.of(tag)).not()));
      case "is empty" -> Optional.of(hasTagOtherThan("").not());
      default -> Optional.empty();
    };
  }

  private static Condition hasFlag(String flag) {
    return Condition.test("flags", TestName.IS, flag);
  }

  private static Condition hasTagOtherThan(String alternative) {
    return Condition.test(
        "flags", TestName.REGEX, "^(?!(?:Junk|NonJunk" + alternative + ")$)[^\\x5c]");
  }

  private static Optional<Condition> date(String operator, String value) {
    try {
      String day = LocalDate.parse(value.strip(), DAY).toString();
      return Optional.ofNullable(DATE_TESTS.get(operator))
          .map(test -> Condition.test("date:local:date", test, day));
    } catch (DateTimeParseException noDate) {
      return Optional.empty();
    }
  }

  private static Optional<Condition> status(String value) {
    return switch (value) {
      case "read" -> Optional.of(hasFlag("\\Seen"));
      case "flagged" -> Optional.of(hasFlag("\\Flagged"));
      case "new" -> Optional.of(hasFlag("\\Seen").not());
      case "replied", "forwarded", "replied and forwarded" -> Optional.of(Condition.FALSE);
      default -> Optional.empty();
    };
  }

  private Optional<Condition> junk(String value) {
    approximate.accept("junk is what this server takes for junk, not what Thunderbird has learnt");
    Condition junk = new Condition.Whole(false, WholeCondition.JUNK);
    return Optional.ofNullable(Map.of("1", junk.not(), "2", junk).get(value));
  }
}
