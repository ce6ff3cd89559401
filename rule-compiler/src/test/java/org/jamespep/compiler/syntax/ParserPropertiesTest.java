package org.jamespep.compiler.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;

/**
 * Holds the parser against the simplest reference there is: a writer of rules whose meaning is
 * known.
 */
class ParserPropertiesTest {
  private record Wording(String text, TestName test, boolean negated) {}

  private static final List<String> ACTIONS = List.of("keep", "delete", "score");
  private static final List<Wording> WORDINGS =
      List.of(
          new Wording("is", TestName.IS, false), new Wording("equals", TestName.IS, false),
          new Wording("is not", TestName.IS, true),
              new Wording("contains", TestName.CONTAINS, false),
          new Wording("does not contain", TestName.CONTAINS, true),
              new Wording("begins", TestName.BEGINS, false),
          new Wording("starts with", TestName.BEGINS, false),
              new Wording("does not begin", TestName.BEGINS, true),
          new Wording("matches", TestName.MATCHES, false),
              new Wording("does not match", TestName.MATCHES, true),
          new Wording("regex", TestName.REGEX, false),
              new Wording("does not regex", TestName.REGEX, true),
          new Wording("ipmatches", TestName.IPMATCHES, false),
              new Wording("does not ipmatch", TestName.IPMATCHES, true),
          new Wording("is in", TestName.IS_IN, false),
              new Wording("is not in", TestName.IS_IN, true),
          new Wording("<", TestName.LESS_THAN, false),
              new Wording(">", TestName.GREATER_THAN, false));

  @Property(seed = "1", tries = 3000)
  void aRuleIsReadAsItWasMeant(@ForAll Random random) throws BadSyntax {
    String action = any(random, ACTIONS);
    boolean not = random.nextBoolean();
    String fields = any(random, List.of("to", "*", "%", "#cc", "From,received*", "lower:x-a(#-1)"));
    Wording wording = any(random, WORDINGS);
    boolean namesKind = wording.test() == TestName.IS_IN && random.nextBoolean();
    ListKind kind = namesKind ? any(random, List.of(ListKind.values())) : ListKind.WILDCARD;
    List<String> values = new ArrayList<>();
    StringBuilder line =
        new StringBuilder(
            keywords(random, action + (random.nextBoolean() ? " if" : "") + (not ? " not" : "")));
    line.append(blank(random))
        .append(fields)
        .append(keywords(random, wording.text() + (namesKind ? " " + kind : "")));
    for (int left = random.nextInt(3); left >= 0; left--) {
      String value = value(random);
      values.add(value);
      line.append(blank(random)).append(written(random, value));
    }

    Statement.Rule rule =
        (Statement.Rule)
            new Parser(Set.copyOf(ACTIONS), Set.of("reset")).parse(line.toString()).orElseThrow();

    Statement.Condition test = rule.test().orElseThrow();
    List<Word> words = new ArrayList<>(List.of(test.value()));
    words.addAll(rule.parameters());
    assertThat(
            List.<Object>of(
                rule.action().lowerCase(),
                rule.negated(),
                test.fields().text(),
                test.name(),
                test.listKind()))
        .as("%s", line)
        .containsExactly(action, not != wording.negated(), fields, wording.test(), kind);
    assertThat(
            words.stream()
                .map(word -> Template.parse(word.text()).constant().orElseThrow())
                .toList())
        .as("%s", line)
        .isEqualTo(values);
  }

  @Provide
  Arbitrary<String> jumbles() {
    Arbitrary<String> known =
        Arbitraries.of(
            "delete if ",
            "score ",
            "insert ",
            "to ",
            "not ",
            "true ",
            "is ",
            "in ",
            "regex ",
            "matches ",
            "ipmatches ",
            "> ",
            "timeframe ",
            "daterange ",
            "timezone ",
            "include ",
            "cycle ",
            "reset ",
            "enable ",
            "delete if to ",
            "\"",
            "“",
            "\\",
            "{",
            "}",
            "(",
            ")",
            "[",
            "@",
            "=",
            "-",
            ",",
            ":",
            "*",
            "/",
            " ",
            "2400",
            "99999999999999999999");
    return Arbitraries.oneOf(known, known, known, Arbitraries.strings().ofMaxLength(3))
        .list()
        .ofMaxSize(10)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "2", tries = 10_000)
  void anyLineIsOneStepOrACommentAndNeverThrows(@ForAll("jumbles") String line) {
    boolean ignored = line.matches("(?s)[\\x00-\\x20\\p{Z}\\ufeff]*(#.*)?");
    assertThat(ChainCompiler.compile(List.of(line)).steps()).hasSize(ignored ? 0 : 1);
  }

  private static String value(Random random) {
    StringBuilder value = new StringBuilder();
    for (int left = random.nextInt(5); left > 0; left--) {
      value.append(
          any(
              random,
              List.of("a", "É", " ", "\\", "\"", "{to}", "#", "*", "=", "not", "in", "with")));
    }
    return value.toString();
  }

  private static String written(Random random, String value) {
    String escaped = value.replaceAll("[\\\\\"{]", "\\\\$0");
    boolean needsQuotes = value.contains(" ") || Set.of("", "not", "in", "with").contains(value);
    List<String> forms = List.of('"' + escaped + '"', '“' + escaped + '”', escaped);
    return forms.get(random.nextInt(needsQuotes ? 2 : 3));
  }

  private static String keywords(Random random, String words) {
    StringBuilder text = new StringBuilder();
    for (char letter : (" " + words.toLowerCase(Locale.ROOT)).toCharArray()) {
      text.append(
          letter == ' '
              ? blank(random)
              : String.valueOf(random.nextBoolean() ? letter : Character.toUpperCase(letter)));
    }
    return text.toString();
  }

  private static String blank(Random random) {
    return any(random, List.of(" ", "  ", "\t", "\u00a0"));
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
