package org.jamespep.it.bench;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One rule that drops mail, in both languages, and a header line that it matches. */
record Rule(String pep, String sieve, String hit) {
  private static final List<String> HEADERS =
      List.of("Subject", "From", "To", "Cc", "List-Id", "X-Mailer");

  static List<Rule> mixed(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(i -> of(i, word(random))).toList();
  }

  /**
   * The same, each with a term that all share: in turn before an and, after one, and in brackets.
   */
  static List<Rule> compound(int count) {
    List<Rule> plain = mixed(count);
    return IntStream.range(0, count).mapToObj(i -> plain.get(i).joined(i)).toList();
  }

  private Rule joined(int number) {
    String test = pep.substring("delete if ".length());
    String sieveTest = sieve.substring("if ".length(), sieve.indexOf(" { discard"));
    List<String> forms =
        switch (number % 3) {
          case 0 -> List.of("from exists and %", "allof (exists \"from\", %)");
          case 1 ->
              List.of(
                  "% and not precedence is bulk",
                  "allof (%, not header :is \"precedence\" \"bulk\")");
          default ->
              List.of(
                  "size > 1 and (% or x-tag is tag)",
                  "allof (size :over 1, anyof (%, header :is \"x-tag\" \"tag\"))");
        };
    return new Rule(
        "delete if " + forms.get(0).replace("%", test),
        "if " + forms.get(1).replace("%", sieveTest) + " { discard; stop; }",
        hit);
  }

  static String word(Random random) {
    StringBuilder word = new StringBuilder();
    random.ints(7 + random.nextInt(5), 'a', 'z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }

  /** James's Sieve has no regex test, so each regex is one that two wildcards can stand for. */
  private static Rule of(int number, String word) {
    List<String> forms =
        switch (number % 5) {
          case 0 -> List.of("is \"%\"", ":is HEADER \"%\"", "%");
          case 1 -> List.of("contains \"%\"", ":contains HEADER \"%\"", "a%z");
          case 2 -> List.of("begins \"%\"", ":matches HEADER \"%*\"", "%z");
          case 3 ->
              List.of(
                  "matches \"*%*.example*\"", ":matches HEADER \"*%*.example*\"", "a@%.example");
          default ->
              List.of(
                  "regex \"%.*(sale|offer)\"",
                  ":matches HEADER [\"*%*sale*\", \"*%*offer*\"]", "%-offer");
        };
    String header = HEADERS.get(number % HEADERS.size());
    return new Rule(
        "delete if " + header + " " + forms.get(0).replace("%", word),
        "if header "
            + forms.get(1).replace("%", word).replace("HEADER", '"' + header + '"')
            + " { discard; stop; }",
        header + ": " + forms.get(2).replace("%", word));
  }

  /** The message with this rule's header in place of its own. */
  String plantedIn(String message) {
    String name = hit.substring(0, hit.indexOf(':'));
    return hit + "\r\n" + message.replaceAll("(?im)^" + name + ":", "X-Was:");
  }
}
