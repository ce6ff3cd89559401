package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.james.editor.EditorSite.Answer;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these texts each character stands for a line, and {@code _} for an empty one. */
class MergeTest {
  private static EditorSite site;

  @BeforeAll
  static void start(@TempDir Path base) throws Exception {
    site = new EditorSite(new Scenario(base).rules(""), false);
    site.enter(Scenario.ALICE, EditorSite.PASSWORD);
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @ParameterizedTest
  @CsvSource({
    "abcde, Abcde, abcdE, AbcdE",
    "abc, aBc, abC, aBC",
    "abcd, acd, abcdX, acdX",
    "abc, aXbc, aXbcY, aXbcY",
    "abc, aBc, aBc, aBc",
    "ab, abX, abY, abXY",
    "ab, abX, abXY, abXY",
    "a, aX_Y, aP_Q, aX_YP_Q",
    "'', X, Y, XY",
    "abc, ac, ac, ac",
    "abc, aXc, aYc, a<X=Y>c",
    "abc, ac, aYc, a<=Y>c",
    "abc, aXSPc, aYSQc, a<X=Y>S<P=Q>c",
    "a, aXS, aYS, a<X=Y>S"
  })
  void takesEachSidesChanges(String base, String theirs, String mine, String merged)
      throws Exception {
    assertThat(letters(merge(lines(base), lines(theirs), lines(mine), true))).isEqualTo(merged);
  }

  @Test
  void aFileWithNoCommentsKeepsBothSidesUnmarked() throws Exception {
    Answer answer = merge(lines("abc"), lines("aXc"), lines("aYc"), false);
    assertThat(letters(answer)).isEqualTo("aXYc");
    assertThat(answer.json().get("conflicts")).hasToString("[2]");
  }

  @Test
  void noNewLineIsLostAndNoUntouchedOneDoubled() throws Exception {
    Random random = new Random(1);
    String base = "abcdefgh";
    for (int round = 0; round < 60; round++) {
      String theirs = edited(base, "ABCDEFGH", random);
      String mine = edited(base, "STUVWXYZ", random);
      String merged = letters(merge(lines(base), lines(theirs), lines(mine), false));
      for (String line : (theirs + mine).split("", -1)) {
        boolean isInBoth = theirs.contains(line) && mine.contains(line);
        if (!line.isEmpty() && (isInBoth || !base.contains(line))) {
          assertThat(merged).as("%s and %s", theirs, mine).containsOnlyOnce(line);
        }
      }
    }
  }

  @Test
  void textsThatWouldTakeTooLongAreRefused() throws Exception {
    String many = IntStream.range(0, 3000).mapToObj(i -> i + "\n").collect(Collectors.joining());
    assertThat(merge(many, many + "a\n", "b\n" + many, true).status()).isEqualTo(200);
    assertThat(merge(many, many, many.replace("\n", "x\n"), true).status()).isEqualTo(422);
    assertThat(merge("\n".repeat(100_001), "", "", true).status()).isEqualTo(422);
  }

  private static String edited(String base, String fresh, Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < base.length(); i++) {
      text.append(random.nextInt(4) == 0 ? fresh.substring(i, i + 1) : "");
      text.append(random.nextInt(4) == 0 ? "" : base.substring(i, i + 1));
    }
    return text.toString();
  }

  private static Answer merge(String base, String theirs, String mine, boolean comments)
      throws Exception {
    return site.api(
        "POST",
        "merge",
        Map.of("base", base, "theirs", theirs, "mine", mine, "comments", comments));
  }

  private static String lines(String letters) {
    return letters.replaceAll("[^\n]", "$0\n").replace("_", "");
  }

  private static String letters(Answer answer) throws Exception {
    return answer
        .at("/text")
        .lines()
        .map(line -> line.isEmpty() ? "_" : line.replaceFirst("^# (.).*", "$1"))
        .collect(Collectors.joining());
  }
}
