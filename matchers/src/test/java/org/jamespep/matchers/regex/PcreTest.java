package org.jamespep.matchers.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class PcreTest {
  /** The groups, each in angle brackets, or "no". */
  static String outcome(String pattern, String text) throws BadSyntax, CannotTell {
    return Pcre.compile(pattern)
        .find(Text.of(text), ample())
        .map(groups -> "<" + String.join("><", groups) + ">")
        .orElse("no");
  }

  static Budget ample() {
    return new Budget(Duration.ofMinutes(5));
  }

  @ParameterizedTest(name = "{0} on {1}")
  @CsvFileSource(resources = "matches.txt", delimiterString = " :: ", quoteCharacter = '`')
  void matchesAsPcreDoes(String pattern, String text, String expected) throws Exception {
    assertThat(outcome(pattern, text.translateEscapes())).isEqualTo(expected.translateEscapes());
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "refusals.txt", delimiterString = " :: ", quoteCharacter = '`')
  void refusesWithReasonAndPlace(String pattern, int offset, String reason) {
    assertThatExceptionOfType(BadSyntax.class)
        .isThrownBy(() -> Pcre.compile(pattern))
        .withMessageContaining(reason)
        .satisfies(e -> assertThat(e.offset()).isEqualTo(offset));
  }

  @Test
  void treatsComposedAndDecomposedAccentsAlike() throws Exception {
    for (String pattern :
        List.of(
            "caf\u00e9", "cafe\u0301", "caf[e\u0301]", "cafe\u0301+", "cafe\\x{301}", "caf.$")) {
      assertThat(outcome(pattern, "CAFE\u0301")).as(pattern).isEqualTo("<CAF\u00c9>");
      assertThat(outcome(pattern, "caf\u00e9")).as(pattern).isEqualTo("<caf\u00e9>");
    }
  }

  @Test
  void errorOffsetCountsThePatternAsWritten() {
    assertThatExceptionOfType(BadSyntax.class)
        .isThrownBy(() -> Pcre.compile("e\u0301e\u0301(x"))
        .satisfies(e -> assertThat(e.offset()).isEqualTo(4));
  }

  @Test
  void doesNotGuessAtCharactersNewerThanItsTables() throws Exception {
    String vacantInGreek = "\u03a2";
    assertThatExceptionOfType(CannotTell.class)
        .isThrownBy(() -> outcome("\\p{Greek}", vacantInGreek))
        .withMessageContaining("U+03A2");
    assertThat(outcome("\\p{Cyrillic}", vacantInGreek)).isEqualTo("no");
  }

  static Stream<List<String>> manualExamples() throws IOException {
    return Files.readAllLines(Path.of("../docs/rules/regex.md")).stream()
        .dropWhile(line -> !line.equals("## Examples"))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("| `"))
        .map(line -> List.of(line.replace("\\|", "|").split("`", -1)));
  }

  @ParameterizedTest
  @MethodSource("manualExamples")
  void theManualsExamplesHold(List<String> row) throws Exception {
    assertThat(
            Pcre.compile(row.get(1))
                .find(Text.of(row.get(3)), ample())
                .map(groups -> groups.get(0)))
        .isEqualTo(row.stream().skip(5).findFirst());
  }
}
