package org.jamespep.matchers.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WildcardTest {
  private static boolean matches(Wildcard pattern, String text) throws CannotTell {
    return pattern.matches(Text.of(text), new Budget(Duration.ofMinutes(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      *             | ''              | true
      ''            | a               | false
      *@Example.org | BOB@example.ORG | true
      *@example.org | a@example.org.x | false
      '#@x.org'     | 123@x.org       | true
      '#@x.org'     | @x.org          | false
      '#'           | ٣               | false
      '#1#'         | 1111            | true
      *@*.??        | a@b.c.uk        | true
      ab*ba         | aba             | false
      stra?e        | Straße          | true
      stra??e       | Straße          | false
      STRASSE       | Straße          | true
      ?             | 😀              | true
      ??            | 😀              | false
      caf?          | cafe\u0301      | true
      café*         | CAFE\u0301!     | true
      a\\*          | a*              | true
      a\\*          | ab              | false
      \\#\\?        | '#?'            | true
      a\\b\\        | a\\b\\          | true
      """)
  void matchesTheWholeValue(String pattern, String text, boolean expected) throws CannotTell {
    assertThat(matches(Wildcard.compile(pattern), text)).isEqualTo(expected);
  }

  @Test
  void joinedTextStaysLiteral() throws CannotTell {
    Wildcard pattern = Wildcard.builder().literal("*\\").pattern("*").build();
    assertThat(matches(pattern, "*\\more")).isTrue();
    assertThat(matches(pattern, "a\\more")).isFalse();
  }

  @Test
  void manyStarsDoNotBacktrack() throws CannotTell {
    Wildcard pattern = Wildcard.compile("*a".repeat(50) + "*b*");
    assertThat(matches(pattern, "a".repeat(200_000))).isFalse();
    assertThat(matches(pattern, "a".repeat(200_000) + "ba")).isTrue();
  }

  @Test
  void onlyLargeWorkNeedsTheBudget() throws CannotTell {
    Budget none = new Budget(Duration.ZERO);
    Wildcard pattern = Wildcard.compile("*" + "a".repeat(100) + "b*");
    assertThat(pattern.matches(Text.of("a".repeat(200)), none)).isFalse();
    assertThatThrownBy(() -> pattern.matches(Text.of("a".repeat(100_000)), none))
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining("maxMatchingMillis");
  }

  @Provide
  Arbitrary<List<String>> patterns() {
    return Arbitraries.of("*", "*", "*", "?", "?", "#", "s", "S", "ß", "1", "😀", "\\*")
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("s", "S", "ß", "1", "1", "2", "😀", "*", "\\", "e\u0301")
        .list()
        .ofMaxSize(7)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 20_000)
  void agreesWithBacktracking(@ForAll("patterns") List<String> parts, @ForAll("texts") String text)
      throws CannotTell {
    Wildcard pattern = Wildcard.compile(String.join("", parts));
    List<Integer> starts = new ArrayList<>(List.of(0));
    StringBuilder folded = new StringBuilder();
    Text.of(text)
        .composed()
        .codePoints()
        .forEach(
            codePoint -> {
              Text.fold(codePoint, folded);
              starts.add(folded.length());
            });
    boolean expected = reference(parts, folded.toString(), 0, starts);
    assertThat(matches(pattern, text)).isEqualTo(expected);
    if (expected && !pattern.requiredLiterals().isEmpty()) {
      assertThat(pattern.requiredLiterals()).anyMatch(folded.toString()::contains);
    }
  }

  @Property(seed = "2", tries = 2000)
  void quotedTextMatchesOnlyItself(@ForAll("texts") String text, @ForAll("texts") String other)
      throws CannotTell {
    Wildcard pattern = Wildcard.compile(Wildcard.quote(text));
    assertThat(matches(pattern, text)).isTrue();
    assertThat(matches(pattern, other)).isEqualTo(Text.fold(text).equals(Text.fold(other)));
  }

  private static boolean reference(List<String> parts, String text, int at, List<Integer> starts) {
    if (parts.isEmpty()) {
      return at == text.length();
    }
    for (int end = at; end <= text.length(); end++) {
      String taken = text.substring(at, end);
      boolean fits =
          switch (parts.get(0)) {
            case "*" -> true;
            case "#" -> taken.matches("[0-9]+");
            case "?" -> starts.contains(at) && starts.indexOf(end) == starts.indexOf(at) + 1;
            default -> taken.equals(Text.fold(parts.get(0).replace("\\", "")));
          };
      if (fits && reference(parts.subList(1, parts.size()), text, end, starts)) {
        return true;
      }
    }
    return false;
  }
}
