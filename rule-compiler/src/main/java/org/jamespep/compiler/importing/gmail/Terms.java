package org.jamespep.compiler.importing.gmail;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.syntax.TestName;

/** Translates the single terms of one filter's search. */
final class Terms {
  private static final Map<String, String> ADDRESS_FIELDS =
      Map.of(
          "from", "from",
          "to", "to,cc,bcc",
          "cc", "cc",
          "bcc", "bcc",
          "replyto", "reply-to",
          "deliveredto", "envelope-to,delivered-to*");
  private static final Set<String> OTHER_OPERATORS =
      Set.of(
          "subject",
          "list",
          "filename",
          "has",
          "is",
          "in",
          "label",
          "category",
          "larger",
          "smaller",
          "size",
          "larger_than",
          "smaller_than",
          "older_than",
          "newer_than",
          "after",
          "before",
          "older",
          "newer",
          "rfc822msgid",
          "header");
  private static final Map<String, List<String>> LINKS =
      Map.of(
          "youtube", List.of("youtube.com/watch", "//youtu.be/"),
          "drive", List.of("//drive.google.com/", "//docs.google.com/"),
          "document", List.of("//docs.google.com/document/"),
          "spreadsheet", List.of("//docs.google.com/spreadsheets/"),
          "presentation", List.of("//docs.google.com/presentation/"));

  /** Only with a common ending, since john.smith is a name. */
  private static final String DOMAIN =
      "(?i)[a-z0-9.-]+\\.(?:[a-z]{2}|com|org|net|edu|gov|mil|info|biz|xyz|app|dev|shop|store|online|site|tech|cloud|club|news|email|top|example)";

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_]++");
  private static final Pattern SIGN = Pattern.compile("[$€£%#]|\\+\\+");
  private static final Pattern UNSPACED =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}ー]");

  private final String owner;
  private final boolean isRisky;
  private final Consumer<String> approximate;

  /**
   * @param isRisky whether the filter trashes or forwards, and so must rather take too little
   */
  Terms(String owner, boolean isRisky, Consumer<String> approximate) {
    this.owner = owner;
    this.isRisky = isRisky;
    this.approximate = approximate;
  }

  static boolean takesAddresses(String operator) {
    return ADDRESS_FIELDS.containsKey(operator);
  }

  static boolean isOperator(String word) {
    return takesAddresses(word) || OTHER_OPERATORS.contains(word);
  }

  static boolean isAnyAddress(String operator, String value) {
    return takesAddresses(operator) && Set.of("*", "@", "*@", "*@*", "*@*.*").contains(value);
  }

  /**
   * @param negated whether the filter acts on mail that does not have it
   */
  Condition of(String operator, String value, boolean negated) {
    // An exception to a risky filter must rather spare too much.
    boolean isWide = isRisky && negated;
    String fields = ADDRESS_FIELDS.get(operator);
    if (fields != null) {
      return isAnyAddress(operator, value)
          ? Condition.test(fields, TestName.CONTAINS, "@")
          : address(fields, value.replaceAll("^<|>$", ""), isWide);
    }
    String word = value.toLowerCase(Locale.ROOT);
    Condition unknown = new Condition.Unknown("PEP has no test like " + operator + ":" + value);
    return switch (operator) {
      case "" -> words("from,to,cc,subject,fulltext" + (isWide ? ",filename" : ""), value, isWide);
      case "subject", "filename" -> words(operator, value, isWide);
      case "list" -> list(value.replaceAll("^<|>$", ""), isWide);
      case "rfc822msgid" ->
          Condition.test("message-id", TestName.IS, "<" + value.replaceAll("^<|>$", "") + ">");
      case "larger", "larger_than", "size" -> size(TestName.GREATER_THAN, value);
      case "smaller", "smaller_than" -> size(TestName.LESS_THAN, value);
      case "has" -> has(word).orElse(unknown);
      case "is", "in", "label" -> state(operator, word).orElse(unknown);
      // Gmail counts from when it got the message, and filters run at that moment.
      case "older_than" -> word.matches("[1-9]\\d*[hdmy]") ? Condition.FALSE : unknown;
      case "newer_than" -> word.matches("[1-9]\\d*[hdmy]") ? Condition.TRUE : unknown;
      default -> unknown;
    };
  }

  private static Condition size(TestName test, String limit) {
    return limit.matches("(?i)\\d+(?:\\.\\d+)?(?:[kmg]b?)?")
        ? Condition.test("size", test, limit)
        : new Condition.Unknown("\"" + limit + "\" is not a size");
  }

  private Optional<Condition> has(String what) {
    if (what.equals("attachment")) {
      return Optional.of(Condition.test("realattachment", TestName.EXISTS, List.of()));
    }
    return Optional.ofNullable(LINKS.get(what))
        .map(
            links -> {
              approximate.accept("has:" + what + " looks at the links in the text");
              return test("link*", TestName.CONTAINS, links);
            });
  }

  /** What is known of mail as it arrives. */
  private Optional<Condition> state(String operator, String what) {
    if (what.equals("spam")) {
      approximate.accept("spam is what this server takes for junk");
      return Optional.of(Filter.JUNK);
    }
    return switch (operator + ":" + what) {
      case "in:anywhere" -> Optional.of(Condition.TRUE);
      case "is:chat", "in:chat", "in:chats", "is:sent", "in:sent", "in:draft", "in:drafts" ->
          Optional.of(Condition.FALSE);
      default -> Optional.empty();
    };
  }

  private Condition address(String fields, String value, boolean isWide) {
    if (value.equalsIgnoreCase("me")) {
      approximate.accept(
          "\"me\" is the address that the mail came to, and that of the Gmail account");
      Stream<Phrase> old = Stream.of(owner).filter(each -> each.contains("@")).map(Phrase::of);
      return Condition.test(
          fields,
          TestName.IS,
          Stream.concat(Stream.of(Phrase.reference("envelope-to")), old).toList());
    }
    if (value.equals("or")) {
      return new Condition.Unknown("it is not known how Gmail reads \"or\" in small letters");
    }
    String bare = fields.equals("from") ? "fromaddress" : fields;
    String domain = value.replaceFirst("^\\*?[@.]?", "");
    boolean isDomain = domain.matches(DOMAIN);
    boolean isAddress = value.matches("[^\\s@*]+@[^\\s@*.]+\\.[^\\s@*]+");
    boolean isPattern = value.contains("*") && value.matches("\\S*[@.]\\S*");
    if (!isDomain && !isAddress && !isPattern) {
      // With a dot and no space, it is part of an address, and a name with those words is not
      // meant.
      return words(!isWide && value.matches("\\S+\\.\\S+") ? bare : fields, value, isWide);
    }
    approximate.accept(
        "an address or domain must be the whole of one; Gmail also finds it within longer ones and in names");
    if (isDomain || isAddress) {
      if (isWide) {
        return Condition.test(fields, TestName.CONTAINS, isDomain ? domain : value);
      }
      return isDomain
          ? test(
              bare,
              TestName.ENDS,
              value.contains("@") ? List.of("@" + domain) : List.of("@" + domain, "." + domain))
          : Condition.test(bare, TestName.IS, value);
    }
    String pattern = value.replaceAll("[?#\\\\]", "\\\\$0");
    boolean isOpen = isWide || value.endsWith("@");
    String whole = (isWide || value.startsWith("@") ? "*" : "") + pattern + (isOpen ? "*" : "");
    return Condition.test(isWide ? fields : bare, TestName.MATCHES, whole.replaceAll("\\*++", "*"));
  }

  private Condition list(String value, boolean isWide) {
    if (isWide || !value.matches(DOMAIN)) {
      return words(isWide || value.contains("@") ? "list-id,list-post" : "list-id", value, isWide);
    }
    return test("list-id", TestName.CONTAINS, List.of("<" + value + ">", "." + value + ">"));
  }

  /** The words in a row, with any punctuation between them. */
  private Condition words(String fields, String text, boolean isWide) {
    approximate.accept(
        "words are matched whole and as they are spelt, and not inside attachments; Gmail's own matching is not published");
    List<String> words = WORD.matcher(text).results().map(MatchResult::group).toList();
    if (words.isEmpty() || UNSPACED.matcher(text).find()) {
      return Condition.test(fields, TestName.CONTAINS, text);
    }
    // Without it, an accented letter would end a word.
    boolean needsUnicode = isRisky || words.stream().anyMatch(word -> !word.matches("\\w++"));
    Condition whole =
        Condition.test(
            fields,
            TestName.REGEX,
            (needsUnicode ? "(*UCP)" : "") + "\\b" + String.join("\\W+", words) + "\\b");
    // Gmail may tell $100 from 100, and C++ from C.
    boolean needsSigns = !isWide && SIGN.matcher(text).find();
    return needsSigns ? whole.and(Condition.test(fields, TestName.CONTAINS, text)) : whole;
  }

  private static Condition test(String fields, TestName name, List<String> keys) {
    return Condition.test(fields, name, keys.stream().map(Phrase::of).toList());
  }
}
