package org.jamespep.matchers.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({"CAFÉ,cafe\u0301", "STRASSE,Straße", "ΟΔΟΣ,οδος", "ПРИВЕТ,привет", "a b,a\u00a0b"})
  void foldsAlikeWhatAReaderTakesForTheSame(String one, String other) {
    assertThat(Text.fold(one)).isEqualTo(Text.fold(other));
  }

  @Test
  void keepsAccentsApart() {
    assertThat(Text.fold("résumé")).isNotEqualTo(Text.fold("resume"));
  }

  @Test
  void foldsEveryLetterAsItsFullUpperCaseWould() {
    for (int letter = 0xa1; letter < 0x20000; letter++) {
      StringBuilder folded = new StringBuilder();
      Text.fold(letter, folded);
      String upper = Character.toString(Character.toLowerCase(letter)).toUpperCase(Locale.ROOT);
      assertThat(folded.codePoints().toArray())
          .isEqualTo(upper.codePoints().map(Character::toLowerCase).toArray());
    }
  }

  @Test
  void losesNothingFromAnEndlessRunOfMarks() {
    String composed = Text.of("e\u0301" + "\u0323\u0301".repeat(100_000) + "e\u0301").composed();

    assertThat(composed).hasSize(200_002).endsWith("é");
  }
}
