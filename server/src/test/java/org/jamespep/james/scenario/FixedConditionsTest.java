package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.lint.Lint;
import org.jamespep.compiler.run.Filter;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No message contradicts the check when it says that a condition never holds, or always does. */
class FixedConditionsTest {
  private static final List<List<String>> WORDS =
      List.of(
          List.of("a", "ab", "B", "", "a\u200bb"),
          List.of("a b", "a  b", "a\tb", "a ", "it’s", "it's"),
          List.of("xn--bcher-kva", "bücher", "xn", "b", "kva", "her"),
          List.of("Straße", "STRASSE", "é", "e\u0301", "e", "=?utf-8?q?e?="),
          List.of("a@x.example", "b@y.example", "@x.example", "@y.example", "A <a@x.example>"),
          List.of("1", "2", "3", "2.5", ""));
  private static final List<String> FIELDS =
      List.of(
          "subject",
          "subject",
          "from",
          "from",
          "to",
          "to,cc",
          "x-a",
          "x-*",
          "x-a(2)",
          "#x-a",
          "length:subject",
          "fromaddress",
          "senderaddress",
          "tocount",
          "body",
          "rx1",
          "*");

  private static final List<String> TESTS =
      List.of("is", "is", "is not", "contains", "begins", "ends", "matches", "exists", "<", "<");

  private final Random random = new Random(16);
  private List<String> words = List.of();
  private String usualTest = "";

  @Test
  void noMessageGivesTheResultThatIsRuledOut(@TempDir Path base) throws Exception {
    PepServer server = new Scenario(base).server();
    int never = 0;
    int always = 0;
    for (int i = 0; i < 20_000; i++) {
      words = any(WORDS);
      usualTest = any(TESTS);
      String rules =
          any("", "", "dialect classic\n")
              + "score if "
              + condition(any(FIELDS), 1 + random.nextInt(2))
              + " +1";
      Chain chain = ChainCompiler.READER.read("mailrule", rules.getBytes(UTF_8));
      assertThat(chain.errors()).as(rules).isEmpty();
      for (Diagnostic found :
          Lint.check(chain, "mailrule", server, server.account(Scenario.ALICE))) {
        String said = found.message();
        if (said.startsWith("this condition ")) {
          boolean holds = said.contains("always holds");
          always += holds ? 1 : 0;
          never += holds ? 0 : 1;
          for (int j = 0; j < 60; j++) {
            String message = message(said.contains("unless From"));
            assertThat(holds(server, chain, message))
                .as("%s\n%s\n\n%s", rules, said, message)
                .isEqualTo(holds);
          }
        }
      }
    }
    assertThat(List.of(never, always)).allMatch(count -> count > 100);
  }

  private String condition(String field, int depth) {
    if (depth == 0) {
      return any("", "", "not ")
          + (random.nextInt(12) == 0 ? "subject regex \"(.)\"" : field + " " + test());
    }
    return Stream.generate(() -> condition(field, random.nextInt(depth)))
        .limit(2 + random.nextInt(2))
        .collect(Collectors.joining(any(" and ", " or "), any("(", "(", "not ("), ")"));
  }

  /** Most tests of a condition are of one kind, since those are the ones that clash. */
  private String test() {
    String name = random.nextInt(3) == 0 ? any(TESTS) : usualTest;
    if (name.equals("exists")) {
      return name;
    }
    return name.equals("<")
        ? any("< ", "> ", "<= ", ">= ") + random.nextInt(4)
        : name + " \"" + any(words) + "\"" + any("", "", "", " or \"" + any(words) + "\"");
  }

  private String message(boolean oneFrom) {
    StringBuilder head = new StringBuilder(oneFrom ? "From: " + any(words) + "\n" : "");
    for (int i = random.nextInt(8); i > 0; i--) {
      head.append(any("Subject", oneFrom ? "Subject" : "From", "To", "Cc", "X-A", "X-B"))
          .append(": " + any(words) + any("", "", "", any(words), ", " + any(words)) + "\n");
    }
    return head + "\n" + any(words) + "\n";
  }

  private boolean holds(PepServer server, Chain chain, String message) {
    Arrival arrival =
        new Arrival(
            new Envelope("id", any("", "a@x.example", "b@y.example"), "192.0.2.7"),
            MessageFile.of(message.getBytes(UTF_8)),
            server);
    Delivery delivery =
        new Delivery(
            new Scope(
                arrival,
                server.account(Scenario.ALICE),
                () -> List.of(Scenario.ALICE),
                new Memory()),
            server);
    Filter.decideWith(delivery, "mailrule", chain);
    return delivery.outcome().score() == 1;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String any(String... choices) {
    return any(List.of(choices));
  }
}
