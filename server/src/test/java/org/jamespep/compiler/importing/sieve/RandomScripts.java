package org.jamespep.compiler.importing.sieve;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.james.scenario.Scenario;

/** Makes up scripts, and messages that meet their tests often. */
final class RandomScripts {
  private static final String REQUIRE =
      """
      require ["fileinto", "envelope", "body", "regex", "relational", "subaddress", "imap4flags", "copy", "mailbox",
        "reject", "enotify", "vacation", "date", "index", "variables", "editheader", "comparator-i;ascii-numeric", "environment"];
      """;
  private static final List<String> TEXTS =
      List.of(
          "llama",
          "Llama",
          "sale",
          "big llama sale",
          "",
          "7",
          "07",
          "12",
          "-3",
          "5.9",
          "#1",
          "a*b",
          "{to}",
          "it's",
          "Über",
          "über",
          "a\\b");
  private static final List<String> ADDRESSES =
      List.of("bob@example.org", "Bob@Example.ORG", "ann+news@shop.example", "alice@example.test");
  private static final List<String> PARTS =
      List.of("bob", "ann", "example.org", "shop.example", "news", "ann+news", "");

  private final Random random;
  private final boolean withGaps;
  private String keys = "";

  /** With gaps, scripts have tests that cannot be imported. */
  RandomScripts(long seed, boolean withGaps) {
    this.random = new Random(seed);
    this.withGaps = withGaps;
  }

  String script() {
    String script = block(2, 2 + random.nextInt(5));
    // After a header edit, Dovecot 2.3 looks for the raw body in the wrong place.
    return REQUIRE
        + (script.contains("header \"X-A\"") ? script.replace(":raw ", ":text ") : script);
  }

  private String block(int depth, int length) {
    return Stream.generate(
            () ->
                depth > 0 && random.nextInt(depth == 2 ? 8 : 3) > (depth == 2 ? 0 : 1)
                    ? choice(depth)
                    : action() + ";\n")
        .limit(length)
        .collect(Collectors.joining());
  }

  private String choice(int depth) {
    StringBuilder text = new StringBuilder("if " + test(2) + body(depth));
    for (int more = any(List.of(0, 0, 0, 1, 2, 5)); more > 0; more--) {
      text.append("elsif ").append(test(1)).append(body(depth));
    }
    return text + (random.nextInt(4) == 0 ? "else" + body(depth) : "");
  }

  private String body(int depth) {
    return " {\n" + block(depth - 1, random.nextInt(4)) + any("", "", "stop;\n") + "}\n";
  }

  private String action() {
    return switch (random.nextInt(18)) {
      case 0, 1, 2 ->
          "fileinto "
              + any("", "", ":create ", ":flags \"own\" ")
              + any("\"A\"", "\"B\"", "\"C/D\"", "\"INBOX\"");
      // With one target, Dovecot lets a :copy stand for a plain action too.
      case 3 -> any("fileinto :copy \"F\"", "fileinto :copy :flags \"own\" \"G\"");
      case 4 -> "keep";
      case 5, 6 -> "discard";
      case 7, 8 ->
          "redirect " + any("\"x@far.example\"", "\"y@far.example\"", ":copy \"z@far.example\"");
      case 9, 10, 11 ->
          any("addflag", "addflag", "setflag", "removeflag")
              + " "
              + any("\"\\\\Seen\"", "\"\\\\Deleted\"", "\"work\"", "[\"work\", \"\\\\Flagged\"]");
      case 12, 13 ->
          "set "
              + any("", "", ":lower ", ":length ")
              + any("\"v\" ", "\"w\" ")
              + any(quoted(any(TEXTS)), "\"${v}a\"");
      case 14 -> any("addheader \"X-A\" \"sale\"", "deleteheader \"X-A\"");
      case 15 ->
          "notify :message \"${v}\" \"mailto:" + any("p", "q@far.example%2cp") + "@far.example\"";
      default -> "fileinto \"E\"";
    };
  }

  private String test(int depth) {
    if (withGaps && random.nextInt(5) == 0) {
      return "environment " + any(":contains", ":is") + " \"name\" \"Sieve\"";
    }
    return switch (random.nextInt(depth == 0 ? 14 : 20)) {
      case 0, 1, 2, 3 ->
          "header " + match(TEXTS) + any("\"Subject\"", "\"X-A\"", "[\"subject\", \"x-a\"]") + keys;
      case 4 -> "header " + match(ADDRESSES) + any("\"From\"", "\"To\"") + keys;
      case 5 -> "address " + match(ADDRESSES) + any("\"From\"", "[\"To\", \"Cc\"]") + keys;
      case 6 ->
          "address "
              + any(":localpart ", ":domain ", ":user ", ":detail ")
              + match(PARTS)
              + any("\"From\"", "\"Cc\"")
              + keys;
      case 7 ->
          "envelope "
              + any(":localpart ", ":domain ", ":user ", ":detail ")
              + match(PARTS)
              + any("\"from\"", "\"to\"")
              + keys;
      case 8 ->
          any(
              "exists \"X-A\"",
              "exists [\"Cc\", \"Subject\"]",
              "size :over 220",
              "size :under 200",
              "true",
              "false");
      case 9 ->
          "header "
              + any(":value ", ":count ")
              + relation()
              + " :comparator \"i;ascii-numeric\" \"X-A\" "
              + any("\"1\"", "\"2\"", "\"7\"");
      case 10 ->
          "body "
              + any("", ":raw ", ":text ")
              + ":contains "
              + quoted(any("llama", "sale", "big llama", "#1"));
      case 11 -> "string " + match(TEXTS) + any("\"${v}\"", "\"${w}\"") + keys;
      case 12 ->
          "date "
              + any(":originalzone", ":zone \"-0500\"")
              + " :value "
              + relation()
              + " \"date\" "
              + any("\"hour\" \"09\"", "\"date\" \"2024-03-06\"", "\"weekday\" \"3\"");
      case 13 ->
          any(
              "hasflag \"work\"",
              "header :index 2 :contains \"X-A\" \"l\"",
              "header :index 1 :last :contains \"X-A\" \"a\"");
      case 14, 15 -> "not " + test(depth - 1);
      default -> any("allof (", "anyof (") + test(depth - 1) + ", " + test(depth - 1) + ")";
    };
  }

  /** The comparator and match type. It chooses the keys to go with them. */
  private String match(List<String> texts) {
    String type = any(":is", ":contains", ":contains", ":matches", ":regex");
    keys =
        Stream.generate(() -> quoted(key(type, any(texts))))
            .limit(1 + random.nextInt(2))
            .collect(Collectors.joining(", ", " [", "]"));
    return (random.nextInt(6) == 0 ? ":comparator \"i;octet\" " : "") + type + " ";
  }

  private String key(String type, String text) {
    return switch (type) {
      case ":matches" -> any("", "*", "*l") + text + any("", "*", "?*");
      case ":regex" ->
          any("", "^", "(zebra|l)?")
              + text.replaceAll("[*{}\\\\+]", "\\\\$0")
              + any("", "$", "[[:space:]]");
      default -> text;
    };
  }

  private String relation() {
    return any("\"gt\"", "\"ge\"", "\"lt\"", "\"le\"", "\"eq\"", "\"ne\"");
  }

  /**
   * Adds what makes Sieve fail if it meets other actions, to a script whose tests read nothing that
   * it changes.
   */
  String scriptWithConflicts() {
    return REQUIRE
        + Stream.generate(
                () ->
                    "if header :contains \"subject\" "
                        + quoted(any("l", "a", "sale", "7"))
                        + " { "
                        + any(
                            "reject \"No\"",
                            "vacation \"Away\"",
                            "fileinto \"A\"",
                            "keep",
                            "discard",
                            "redirect \"x@far.example\"")
                        + any("; }\n", "; stop; }\n"))
            .limit(4)
            .collect(Collectors.joining());
  }

  Letter letter() {
    StringBuilder text =
        new StringBuilder(
            "From: " + mailbox() + "\nTo: " + any("", mailbox() + ", ") + Scenario.ALICE + "\n");
    text.append("Date: ")
        .append(
            any(
                "Wed, 6 Mar 2024 09:30:00 +0100",
                "Thu, 7 Mar 2024 02:00:00 +0000",
                "5 Mar 2024 23:10 -0800"))
        .append('\n');
    text.append(random.nextInt(8) == 0 ? "" : "Subject: " + any(TEXTS) + "\n");
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(random.nextInt(3) == 0 ? "Cc: " + mailbox() : "X-A: " + any(TEXTS)).append('\n');
    }
    return new Letter(
        any("bob@example.org", "ann+news@shop.example"),
        any(Scenario.ALICE, "alice+news@example.test"),
        text + "\n" + any("big llama sale", "big\nllama", "#1", "x") + "\n");
  }

  private String mailbox() {
    String address = any(ADDRESSES);
    return any(address, "Bob <" + address + ">", "\"bob@example.org\" <" + address + ">");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\") + '"';
  }

  private String any(String... choices) {
    return any(List.of(choices));
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
