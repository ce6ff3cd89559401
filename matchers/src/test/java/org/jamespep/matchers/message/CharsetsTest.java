package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CharsetsTest {
  @ParameterizedTest
  @ValueSource(strings = {"utf-7", "UTF7", "unicode-1-1-utf-7"})
  void utf7IsDecoded(String label) {
    assertThat(Charsets.decode("Gr+APwA3w-e 1+-1".getBytes(UTF_8), Charsets.namedOrGuessed(label)))
        .isEqualTo("Grüße 1+1");
  }

  @Property(tries = 3000, seed = "7")
  void brokenUtf7LosesNoTextBeforeIt(
      @ForAll @Chars({'+', '-', 'A', '/', '2', 'w', ' ', '~', 'é', '\0'}) @StringLength(max = 12)
          String rest) {
    assertThat(
            Charsets.decode(("ok " + rest).getBytes(ISO_8859_1), Charsets.namedOrGuessed("utf-7")))
        .startsWith("ok ");
  }
}
