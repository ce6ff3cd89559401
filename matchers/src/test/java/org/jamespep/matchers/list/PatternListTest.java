package org.jamespep.matchers.list;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Wildcard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PatternListTest {
  private static Budget ample() {
    return new Budget(Duration.ofMinutes(1));
  }

  private static PatternList list(ListKind kind, String... lines) {
    return PatternList.of(kind, "friends", List.of(lines));
  }

  private static Optional<List<String>> find(PatternList list, String value) throws CannotTell {
    return list.find(Text.of(value), ample());
  }

  @ParameterizedTest
  @CsvSource({
    "WILDCARD, '#@x.org', 12@X.org, true",
    "LITERAL, '#@x.org', 12@x.org, false",
    "LITERAL, *É, *é, true",
    "IPLIST, 192.0.2/24, 192.0.2.7, true",
    "IPLIST, 192.0.2/24, nowhere, false",
    "REGEX, b.b, a BOB, true"
  })
  void eachKindReadsItsLinesTrimmed(ListKind kind, String line, String value, boolean expected)
      throws CannotTell {
    PatternList list =
        kind.reader().read("friends", ("\r\n\uFEFF\u00A0" + line + " \t\r\n").getBytes(UTF_16));
    assertThat(find(list, value).isPresent()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(ListKind.class)
  void blankLinesMatchNothing(ListKind kind) throws CannotTell {
    assertThat(find(list(kind, "\uFEFF", "", " \u00A0"), "")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"WILDCARD", "LITERAL", "REGEX"})
  void quotedTextStandsForItself(ListKind kind) throws CannotTell {
    PatternList list = list(kind, kind.quote("a.*(#?"), kind.quote(""), kind.quote(" "));
    assertThat(find(list, "a.*(#?")).isPresent();
    assertThat(find(list, "a.b(1c d")).isEmpty();
  }

  @Test
  void theFirstMatchingRegexGivesTheGroups() throws CannotTell {
    assertThat(find(list(ListKind.REGEX, "none", "order (\\d+)", "(your)", "(.)"), "Your order 12"))
        .contains(List.of("order 12", "12"));
  }

  @ParameterizedTest
  @EnumSource(names = {"IPLIST", "REGEX"})
  void aBadLineCastsDoubtOnlyOnAMiss(ListKind kind) throws CannotTell {
    PatternList list = list(kind, "", "(oops", "192.0.2.1");
    assertThat(list.badLines()).extracting(PatternList.BadLine::line).containsExactly(2);
    assertThat(find(list, "192.0.2.1")).isPresent();
    assertThatThrownBy(() -> find(list, "192.0.2.2"))
        .isInstanceOf(CannotTell.class)
        .hasMessageStartingWith("friends:2: ");
  }

  @Test
  void manyCheapLinesDrawOnTheBudget() {
    List<String> lines = IntStream.range(2, 200).mapToObj("?"::repeat).toList();
    assertThatThrownBy(
            () ->
                PatternList.of(ListKind.WILDCARD, "friends", lines)
                    .find(Text.of("a"), new Budget(Duration.ZERO)))
        .hasMessageMatching("friends:\\d+: .*maxMatchingMillis.*");
  }

  @ParameterizedTest
  @CsvSource({
    "u%d@example.org, u%d@example.org",
    "*@d%d.example, a@d%d.example",
    "u%d@*, u%d@x",
    "u%d.*@example.org, u%d.x@example.org"
  })
  void aLongListIsNotTriedLineByLine(String line, String value) throws CannotTell {
    PatternList list =
        PatternList.of(
            ListKind.WILDCARD,
            "friends",
            IntStream.range(0, 20_000).mapToObj(line::formatted).toList());
    Budget none = new Budget(Duration.ZERO);
    for (int i = 0; i < 40_000; i += 97) {
      assertThat(list.find(Text.of(value.formatted(i)), none).isPresent()).isEqualTo(i < 20_000);
    }
  }

  @Provide
  Arbitrary<List<String>> lines() {
    return Arbitraries.strings()
        .withChars("aBß1*?#")
        .ofMinLength(1)
        .ofMaxLength(4)
        .list()
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<List<String>> regexes() {
    return Arbitraries.of("a", "B", "ß", "ss", "1+", "(a|b1)", "(ab)?", ".", "^", "$")
        .list()
        .ofMinSize(1)
        .ofMaxSize(4)
        .map(parts -> String.join("", parts))
        .list()
        .ofMaxSize(6);
  }

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.strings().withChars("Absß1*").ofMaxLength(5);
  }

  @Property(seed = "1", tries = 5000)
  void agreesWithTryingEachLine(@ForAll("lines") List<String> lines, @ForAll("values") String value)
      throws CannotTell {
    boolean wildcard = false;
    boolean literal = false;
    for (String line : lines) {
      wildcard |= Wildcard.compile(line).matches(Text.of(value), ample());
      literal |= Text.fold(line).equals(Text.fold(value));
    }
    assertThat(find(PatternList.of(ListKind.WILDCARD, "f", lines), value).isPresent())
        .isEqualTo(wildcard);
    assertThat(find(PatternList.of(ListKind.LITERAL, "f", lines), value).isPresent())
        .isEqualTo(literal);
  }

  @Property(seed = "2", tries = 2000)
  void agreesWithTryingEachRegex(
      @ForAll("regexes") List<String> lines, @ForAll("values") String value) throws Exception {
    Optional<List<String>> first = Optional.empty();
    for (int i = 0; i < lines.size() && first.isEmpty(); i++) {
      first = Pcre.compile(lines.get(i)).find(Text.of(value), ample());
    }
    assertThat(find(PatternList.of(ListKind.REGEX, "f", lines), value)).isEqualTo(first);
  }
}
