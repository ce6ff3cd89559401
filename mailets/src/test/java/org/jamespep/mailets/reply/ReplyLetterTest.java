package org.jamespep.mailets.reply;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplyLetterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "text/html;                                  | text/html",
        "text/plain; Charset = \"x\"; format=flowed  | text/plain; format=flowed",
        "text/plain; name=\"a;charset=b\"            | text/plain; name=\"a;charset=b\"",
        "text/plain; name=日本語; format=flowed       | text/plain; name=\"日本語\"; format=flowed"
      })
  void onlyTheCharsetIsTakenFromTheAuthorsType(String written, String kept) {
    assertThat(ReplyLetter.withoutCharset(written)).isEqualTo(kept);
  }
}
