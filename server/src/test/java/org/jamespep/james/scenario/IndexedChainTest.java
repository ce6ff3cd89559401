package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.index.Shortlist;
import org.jamespep.compiler.run.Filter;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.junit.jupiter.api.Test;

/** The index only saves time: with it or without, a chain decides the same. */
class IndexedChainTest {
  private static final List<String> WORDS =
      List.of(
          "a",
          "ab",
          "b",
          "llama",
          "Straße",
          "STRASSE",
          "é",
          "e\u0301",
          "x@y.example",
          "@y.",
          "7",
          "-3",
          "12.5",
          "192.0.2.7",
          "",
          "a\u200bb",
          "it’s",
          "it's",
          "a b",
          "a\tb",
          "xn--bcher-kva",
          "bücher",
          "=?utf-8?q?ab?=");
  private static final List<String> FIELDS =
      List.of(
          "subject",
          "from",
          "to,cc",
          "x-a",
          "x-a(2)",
          "x-a(#)",
          "x-*",
          "header:x-a",
          "raw:subject",
          "pstrip:subject",
          "length:x-a",
          "#x-a",
          "score",
          "rx1",
          "ip",
          "body",
          "origin",
          "senderaddress",
          "*");

  private Random random;

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String any(String... choices) {
    return any(List.of(choices));
  }

  private String test() {
    String word = any(WORDS);
    return any(
        "is \"" + word + "\"",
        "contains \"" + word + "\"",
        "contains \"{x-a}\"",
        "begins \"" + word + "\"",
        "does not contain \"" + word + "\"",
        "matches \"" + any("*", "?", "#", "") + word + any("*", "") + "\"",
        "regex \"(" + Pcre.quote(word) + "|zebra)" + any("", "$", "?", "\\s") + "\"",
        "ends \"" + word + "\"",
        "contains \"" + word + "\" or \"" + any(WORDS) + "\"",
        any("exists", "does not exist", ">= 7", "<= 7"),
        "matches \"*" + word + "*" + any(WORDS) + "*\"",
        "ipmatches " + any("192.0.2/24", "10/8"),
        "> " + any("0", "6", "-5"),
        "< " + any("0", "8", "-5"));
  }

  private String condition(List<String> fields, int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      return random.nextInt(25) == 0
          ? any("true", "from is in missing")
          : (random.nextInt(4) == 0 ? "x-" + random.nextInt(40) : any(fields)) + " " + test();
    }
    return Stream.generate(() -> condition(fields, depth - 1))
        .limit(2 + random.nextInt(2))
        .collect(
            Collectors.joining(any(" and ", " or "), random.nextInt(6) == 0 ? "not (" : "(", ")"));
  }

  private String line(List<String> fields) {
    String condition = " if " + condition(fields, random.nextInt(3));
    return switch (random.nextInt(30)) {
      case 0 -> any("x-a", "subject", "x-1") + "=" + any(WORDS);
      case 1 -> "dialect " + any("classic", "default");
      case 2 -> any("timeframe 0100-0200", "timeframe", "timeframe", "daterange");
      case 3 -> "jump" + condition + " on";
      case 4, 5 -> "@on";
      case 6 -> any("enable multimatch", "enable multimatch", "nonsense");
      case 8 ->
          any(
              "setheader" + condition + " X-A \"" + any(WORDS) + "\"",
              "removeheader" + condition + " Subject");
      case 7 -> any("keep", "delete", "deletepart") + condition;
      default -> "score" + condition + " " + any("+3", "-4");
    };
  }

  private String message() {
    StringBuilder message = new StringBuilder();
    for (int i = random.nextInt(8); i > 0; i--) {
      message.append(
          any("Subject", "From", "To", "X-A", "X-A", "X-1", "X-2")
              + ": "
              + any(WORDS)
              + any("", " ")
              + any(WORDS)
              + "\n");
    }
    return message + "\n" + any(WORDS) + "\n";
  }

  @Property(tries = 600, seed = "7")
  void theIndexedChainAndThePlainOneAgree(@ForAll long seed) throws Exception {
    random = new Random(seed);
    List<String> fields = Stream.generate(() -> any(FIELDS)).limit(4).toList();
    List<String> rules =
        Stream.generate(() -> line(fields)).limit(8 + random.nextInt(100)).toList();
    Chain chain = ChainCompiler.compile(rules);
    // The second limit makes the headers unreadable, so that tests cannot tell.
    PepServer server = server(random.nextInt(10) == 0 ? "20" : "1M");
    for (int i = 0; i < 5; i++) {
      String message = message();
      assertThat(decide(server, chain, message))
          .as("%s\n\n%s", String.join("\n", rules), message)
          .isEqualTo(decide(server, chain.withoutIndex(), message));
    }
  }

  @Test
  void skipsTheTestsThatCannotBeTrue() throws Exception {
    List<String> rules = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      rules.add(
          "delete if %s n%dn"
              .formatted(i % 2 == 0 ? "subject contains" : "senderaddress regex", i));
    }
    Scope scope = delivery(server("1M"), "Subject: n500n n501n\n\n").scope();
    Shortlist shortlist = ChainCompiler.compile(rules).index().shortlist(scope);

    assertThat(shortlist.next(0)).isEqualTo(500);
    assertThat(shortlist.next(501)).isEqualTo(1000);
  }

  @Test
  void screensACompoundRuleByItsRarestTerm() throws Exception {
    List<String> forms =
        List.of(
            "to contains alice and subject contains n%dn",
            "to matches *@example.test*no%dn and bytes > 1",
            "to exists and not cc exists and body contains n%dn",
            "subject contains n%dn or fromdomain is n%<dn",
            "to contains alice and (subject ends n%dn or subject begins n%<dn)");
    List<String> rules = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      rules.add("delete if " + forms.get(i % forms.size()).formatted(i));
    }
    Scope scope =
        delivery(server("1M"), "To: alice@example.test\nSubject: n500n\n\nn702n\n").scope();
    Shortlist shortlist = ChainCompiler.compile(rules).index().shortlist(scope);

    assertThat(List.of(shortlist.next(0), shortlist.next(501), shortlist.next(703)))
        .containsExactly(500, 702, 1000);
  }

  private static PepServer server(String maxHeaderBytes) throws BadSyntax {
    // Nothing is written: the rules are given, and there is no commit.
    return new Scenario(Path.of("target", "indexed-chain"))
        .setting("maxHeaderBytes", maxHeaderBytes)
        .server();
  }

  private static Delivery delivery(PepServer server, String message) {
    Arrival arrival =
        new Arrival(
            new Envelope("id", Scenario.SENDER, "192.0.2.7"),
            MessageFile.of(message.getBytes(UTF_8)),
            server);
    return new Delivery(
        new Scope(
            arrival, server.account(Scenario.ALICE), () -> List.of(Scenario.ALICE), new Memory()),
        server);
  }

  private static List<Object> decide(PepServer server, Chain chain, String message) {
    Delivery delivery = delivery(server, message);
    Filter.decideWith(delivery, "mailrule", chain);
    Outcome outcome = delivery.outcome();
    return List.of(
        outcome.kept(),
        outcome.score(),
        outcome.fired(),
        outcome.problems(),
        List.copyOf(delivery.memory().captures()));
  }
}
