package org.jamespep.matchers.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEnd(String charset, boolean mark) {
    String text = (mark ? "\uFEFF" : "") + "café\r\n“€5”\r\rthree\nlast";
    assertThat(TextFile.lines(text.getBytes(Charset.forName(charset))))
        .containsExactly("café", "“€5”", "", "three", "last");
  }

  @Test
  void readsMixedEncodingsLineByLine() {
    assertThat(TextFile.lines(HexFormat.of().parseHex("61e90d0a62c3a90a63e9")))
        .containsExactly("aé", "bé", "cé");
  }

  @ParameterizedTest
  @CsvSource({"4772c3bcc39f6520536feb,Grüße Soë", "93477275df94,“Gruß”"})
  void aLineThatIsPartlyUtf8IsReadAsWhatMostOfItIs(String hex, String text) {
    assertThat(TextFile.decode(HexFormat.of().parseHex(hex))).isEqualTo(text);
  }

  @Test
  void aStrayNulIsNotUtf16() {
    assertThat(TextFile.decode("keep\0if true".getBytes(UTF_8))).isEqualTo("keep\0if true");
  }

  @ParameterizedTest
  @CsvSource({"''", "efbbbf", "fffe", "feff"})
  void anEmptyFileHasNoLines(String hex) {
    assertThat(TextFile.lines(HexFormat.of().parseHex(hex))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void eachLineGivesTheSameLinesWhereverABlockEnds(String charset) {
    for (int shift = 0; shift < 9; shift++) {
      String text = "x".repeat(shift) + "é\r\n\r\nb\r".repeat(30_000) + "end";
      List<String> lines = new ArrayList<>();
      TextFile.eachLine(text.getBytes(Charset.forName(charset))).forEachRemaining(lines::add);
      assertThat(lines).isEqualTo(text.lines().toList());
    }
  }
}
