package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of these would run for minutes if its work grew with the square of the length. */
class LongValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ß            | length:upper:subject is 800000
      İ            | length:lower:subject is 400000
      Σ            | lower:subject begins σσ
      9            | subject > 1000
      0            | subject < 1
      <            | length:htstrip:subject is 400000
      \u0301\u0323 | subject contains "{1 subject}"
      """)
  void aVeryLongValueGetsItsAnswer(String unit, String condition, @TempDir Path folder)
      throws Exception {
    Outcome outcome =
        new Scenario(folder)
            .setting("maxMatchingMillis", "600000")
            .rules("delete if " + condition)
            .deliver("Subject: " + unit.repeat(400_000 / unit.length()) + "\n\nHello.\n")
            .outcome();
    assertThat(outcome.problems()).isEmpty();
    assertThat(outcome.kept()).isFalse();
  }
}
