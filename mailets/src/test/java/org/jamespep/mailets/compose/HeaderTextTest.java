package org.jamespep.mailets.compose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.util.MimeUtil;
import org.jamespep.matchers.text.Template;

class HeaderTextTest {
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of(
            "a",
            "word",
            " ",
            " ",
            "\t",
            "é",
            "日本語",
            "😀",
            "=?UTF-8?Q?x?=",
            "=?",
            "?=",
            "_",
            "\r\n",
            "\n",
            "\1",
            "<a@b.example>",
            "x".repeat(70),
            "y".repeat(1000),
            " ".repeat(1000))
        .list()
        .ofMaxSize(30)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "1", tries = 500)
  void aReaderGetsTheTextBackFromLegalLines(@ForAll("texts") String text) {
    String value = HeaderText.encode("Subject", text);

    assertThat(DecoderUtil.decodeEncodedWords(MimeUtil.unfold(value), DecodeMonitor.STRICT))
        .isEqualTo(Template.oneLine(text).strip());
    List<String> lines = List.of(("Subject: " + value).split("\r\n", -1));
    assertThat(lines).allMatch(line -> line.matches("[\\t -~]{1,998}") && !line.isBlank());
    assertThat(lines.subList(1, lines.size()))
        .allMatch(line -> line.startsWith(" ") || line.startsWith("\t"));
  }

  @Example
  void anAddressAfterANameStaysAnAddress() {
    assertThat(HeaderText.encode("To", "Zoë <z@example.org>"))
        .isEqualTo("=?UTF-8?B?Wm/Dqw==?= <z@example.org>");
  }
}
