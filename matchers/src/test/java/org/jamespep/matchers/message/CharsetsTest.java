package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.jamespep.matchers.CannotTell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource({
    "win-1251,windows-1251",
    "WIN1251,windows-1251",
    "x-cp1250,windows-1250",
    "x-windows-1250,windows-1250",
    "cp-866,IBM866",
    "x-koi8-r,KOI8-R",
    "win-932,windows-31j",
    "iso 8859.2,ISO-8859-2"
  })
  void oddLabels(String label, String name) {
    assertThat(Charsets.named(label)).map(Charset::name).contains(name);
  }

  private static String bytes(String text, String charset) {
    return new String(text.getBytes(Charset.forName(charset)), ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({"iso-8859-1,Frösche", "utf-8,Frösche", "koi8-r,жаба"})
  void rawBytesInAWordAreInItsCharset(String charset, String text) throws CannotTell {
    String word = "=?" + charset + "?Q?" + bytes(text, charset) + "?=";
    MessageView view =
        Samples.view(
            "Subject: "
                + Samples.utf8("é ")
                + word
                + "\nContent-Type: a/b; name=\""
                + word
                + "\"\n\n");
    assertThat(view.header("subject").orElseThrow().text().value()).isEqualTo("é " + text);
    assertThat(Samples.values(view.attachmentNames())).containsExactly(text);
    assertThat(EncodedWords.decode("=?" + charset + "?Q?" + text + "?=")).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "; charset=us-ascii", "; charset=iso-8859-1"})
  void unlabelledIso2022Jp(String label) throws CannotTell {
    String jis = bytes("会議です", "ISO-2022-JP");
    MessageView view =
        Samples.view(
            "Subject: " + jis + "\n " + jis + "\nContent-Type: text/plain" + label + "\n\n" + jis);
    assertThat(view.header("subject").orElseThrow().text().value()).isEqualTo("会議です 会議です");
    assertThat(view.plaintext().value()).isEqualTo("会議です");
    assertThat(view.top().value()).startsWith(jis);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      text/html | <meta charset=koi8-r> | koi8-r
      text/html; charset=us-ascii | <META http-equiv=Content-Type content="text/html; charset=win-1251"> | windows-1251
      text/html | <!-- <meta charset=koi8-r> --><meta charset="cp866"> | cp866
      text/html; charset=koi8-r | <meta charset=windows-1251> | koi8-r
      text/html | <meta charset=windows-1251> | utf-8
      """)
  void aMetaTagCountsWhereNothingElseTells(String type, String meta, String charset)
      throws CannotTell {
    MessageView view =
        Samples.view("Content-Type: " + type + "\n\n" + meta + bytes("жаба", charset));
    assertThat(view.plaintext().value()).isEqualTo("жаба");
  }
}
