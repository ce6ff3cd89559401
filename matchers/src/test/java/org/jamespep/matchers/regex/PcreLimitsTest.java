package org.jamespep.matchers.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.jamespep.matchers.regex.PcreTest.ample;
import static org.jamespep.matchers.regex.PcreTest.outcome;

import java.time.Duration;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PcreLimitsTest {
  private static final String BODY = "A line of a long, dull message to read\r\n".repeat(2_000);

  @Test
  void aRepeatedGroupCrossesALongBody() throws Exception {
    assertThat(outcome("(.|\\n)*x", BODY + "x")).isEqualTo("<" + BODY + "x><\r\n>");
    assertThat(outcome("(.|\\n)*x", BODY.repeat(13))).isEqualTo("no");
  }

  @Test
  void backtrackingMemoryIsCapped() throws Exception {
    String megabyte = BODY.repeat(13) + "x";
    assertThatExceptionOfType(CannotTell.class)
        .isThrownBy(() -> outcome("(.|\\n)*x", megabyte))
        .withMessageContaining("memory");
    assertThat(outcome("(?s).*x", megabyte)).hasSize(megabyte.length() + 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(?R)", "((?2))((?1))", "(((){65535}){65535}){65535}"})
  void endlessWorkStopsAtTheMemoryCap(String pattern) {
    assertThatExceptionOfType(CannotTell.class)
        .isThrownBy(() -> outcome(pattern, "a"))
        .withMessageContaining("memory");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a+)+$", "(a|aa)*\\d", "a*a*a*a*a*a*a*\\d", "(a*)*\\1\\d"})
  void backtrackingStopsAtTheBudgetAndUsesItUp(String pattern) {
    Budget budget = new Budget(Duration.ofMillis(20));
    assertThatExceptionOfType(CannotTell.class)
        .isThrownBy(() -> Pcre.compile(pattern).find(Text.of("a".repeat(5_000) + "!"), budget))
        .withMessage(Budget.exhausted().reason());
    assertThat(budget.remainingNanos()).isNotPositive();
  }

  @Test
  void nothingIsTriedOnceTheBudgetIsGone() {
    assertThatExceptionOfType(CannotTell.class)
        .isThrownBy(() -> Pcre.compile("a").find(Text.of("a"), new Budget(Duration.ZERO)));
  }

  @Test
  void countedRepeatsAreNotUnrolled() throws Exception {
    assertThat(outcome("(((ab){65535}){65535}){65535}", "abab")).isEqualTo("no");
    assertThat(outcome("^(?:ab){30000}$", "ab".repeat(30_000))).hasSize(60_002);
  }

  @Test
  void manyGroupsOverALargeTextAreNotAllCopied() throws Exception {
    Pcre pcre = Pcre.compile("(".repeat(200) + ".*" + ")".repeat(200));
    assertThat(pcre.find(Text.of("a".repeat(5_000_000)), ample()).orElseThrow().get(200))
        .hasSize(5_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "(?:", "(?=", "(?<=", "(?>", "(?(?=", "(?|"})
  void deepNestingIsRefused(String opener) {
    assertThatExceptionOfType(BadSyntax.class)
        .isThrownBy(() -> Pcre.compile(opener.repeat(20_000)))
        .withMessageContaining("nested");
  }

  @ParameterizedTest
  @CsvSource({
    "'', a, 200001, longer",
    "'', \\R, 90000, complicated",
    "(?J), (?<n>a), 101, share a name",
    "[, \\pL, 501, other classes",
    "a, \u0301\u0323, 51, accents",
    "a, \\x{301}\\x{323}, 51, accents",
  })
  void oversizedPatternsAreRefused(String start, String piece, int times, String reason) {
    assertThatExceptionOfType(BadSyntax.class)
        .isThrownBy(() -> Pcre.compile(start + piece.repeat(times)))
        .withMessageContaining(reason);
  }
}
