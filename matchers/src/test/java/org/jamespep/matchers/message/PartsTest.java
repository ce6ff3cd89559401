package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.matchers.message.Samples.base64;
import static org.jamespep.matchers.message.Samples.file;
import static org.jamespep.matchers.message.Samples.multipart;
import static org.jamespep.matchers.message.Samples.read;
import static org.jamespep.matchers.message.Samples.values;
import static org.jamespep.matchers.message.Samples.view;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartsTest {
  private static final String PDF = "Content-Type: application/pdf; name=a.pdf\r\n\r\n%PDF";
  private static final String ATTACHED = "Content-Type: message/rfc822\r\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Content-Type: application/pdf;; NAME = "a; b.pdf" | a; b.pdf
      Content-Type: application/pdf; charset=x name="a.pdf" | a.pdf
      Content-Type: a/b; name=no~Content-Disposition: inline; filename=yes | yes
      Content-Disposition: attachment; filename=my file (1).pdf; size=3 | my file (1).pdf
      Content-Disposition: attachment; filename="C:\\dir\\a \\"b\\".pdf" | C:\\dir\\a "b".pdf
      Content-Disposition: attachment; filename="unclosed.pdf | unclosed.pdf
      Content-Disposition: attachment; filename="=?utf-8?q?=C3?=~ =?utf-8?q?=A9.pdf?=" | é.pdf
      Content-Disposition: attachment; filename==?utf-8?b?w6kucGRm?= | é.pdf
      Content-Disposition: attachment; filename=old; filename*=koi8-r'ru'%C4%C1.pdf | да.pdf
      Content-Disposition: attachment; filename*1*=%A9; filename*0*=utf-8''%C3;~ filename*2="%41.pdf" | é%41.pdf
      Content-Disposition: attachment; filename*10=c; filename*2=b; filename*0=a | abc
      Content-Disposition: attachment; filename*=none''100%.pdf | 100%.pdf
      Content-Disposition: attachment; filename="é.pdf" | é.pdf
      """)
  void fileNames(String head, String name) throws CannotTell {
    MessageView view = view(multipart("b", "\ntext", head.replace('~', '\n') + "\n\nx"));
    assertThat(values(view.attachmentNames())).containsExactly(name);
    assertThat(view.parts()).extracting(Part::isAttachment).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      preamble~--b~~one~--b  ~~two~--b--~epilogue~--b~~no | [one, two]
      --b~~one~--b~~never closed | [one, never closed]
      --b~~one~--bb~ --b~--b-- | [one~--bb~ --b]
      --b~--b~A: b~--b~~--b-- | [, , ]
      --b~Content-Type: multipart/mixed; boundary=c~~--c~~inner~--b~~--c~--b-- | [inner, --c]
      --b~Content-Type: multipart/mixed; boundary=b~~--b~~inner~--b--~--b~~outer~--b-- | [inner, outer]
      """)
  void boundaries(String body, String leaves) throws Exception {
    MessageView view =
        view("Content-Type: Multipart/Mixed; boundary=\"b\"\n\n" + body.replace('~', '\n'));
    assertThat(bodies(view).toString().replace("\r\n", "~")).isEqualTo(leaves);
  }

  @Test
  void offsetsLetOnePartBeReplaced() throws Exception {
    String message = multipart("b", "\r\none", multipart("c", PDF), "\r\nthree");
    Part pdf = view(message).parts().get(1);
    assertThat(message.substring((int) pdf.bodyStart(), (int) pdf.end())).isEqualTo("%PDF");
    assertThat(
            message.substring(0, (int) pdf.headerStart())
                + "\r\ngone"
                + message.substring((int) pdf.end()))
        .isEqualTo(multipart("b", "\r\none", multipart("c", "\r\ngone"), "\r\nthree"));
  }

  @Test
  void aSimpleMessageIsOnePart() throws CannotTell {
    MessageView view = view("Content-Type: text/html\n\n<b>hi</b>\n");
    assertThat(view.isMultipart()).isFalse();
    assertThat(view.parts()).hasSize(1);
    Part part = view.parts().get(0);
    assertThat(part.headers()).hasToString("[Content-Type: text/html]");
    assertThat(part.headerStart()).isZero();
    assertThat(part.end()).isEqualTo(view.size());
    assertThat(part.text(5)).isEqualTo("<b>hi");
    assertThat(part.readableText(5)).isEqualTo("hi");
  }

  @Test
  void anAttachedMessageIsOneLeafButShowsItsNames() throws Exception {
    String inner = multipart("c", "\r\ntext", PDF);
    MessageView view =
        view(
            multipart(
                "b",
                ATTACHED + "\r\n" + inner,
                ATTACHED + "Content-Transfer-Encoding: base64\r\n\r\n" + base64(inner)));
    assertThat(bodies(view)).containsExactly(inner, inner);
    assertThat(values(view.attachmentNames())).containsExactly("a.pdf", "a.pdf");
  }

  @Test
  void thePartsOfADigestAreMessages() throws CannotTell {
    MessageView view = view(multipart("b", "\r\n" + PDF).replace("mixed", "digest"));
    assertThat(view.parts()).extracting(Part::mimeType).containsExactly("message/rfc822");
    assertThat(values(view.attachmentNames())).containsExactly("a.pdf");
  }

  @ParameterizedTest
  @CsvSource({"MIME_DEPTH, 5000", "MIME_PARTS, 5000", "HEADER_BYTES, 60000"})
  void aLimitMayBeReachedButNotPassed(Limit limit, long needed) throws CannotTell {
    StringBuilder message = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      message.append("Content-Type: multipart/mixed; boundary=" + i + "\n\n--" + i + "\n");
    }
    MessageFile file = file(message + "A: " + "x".repeat(59_995) + "\n\ndeep");
    Limits wide = Limits.STANDARD.with(Limit.MIME_DEPTH, 9999).with(Limit.MIME_PARTS, 9999);
    assertThat(new MessageView(file, wide.with(limit, needed)).plaintext().value())
        .isEqualTo("deep");
    assertThatThrownBy(new MessageView(file, wide.with(limit, needed - 1))::parts)
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining(limit.key());
  }

  @Property(seed = "1", tries = 200)
  void agreesWithMime4jOnWellFormedTrees(@ForAll long seed) throws Exception {
    MessageView view = view(tree(new Random(seed), 0));
    List<String> expected = new ArrayList<>();
    MimeTokenStream tokens = new MimeTokenStream(MimeConfig.PERMISSIVE);
    try (InputStream in = view.source().open()) {
      tokens.parse(in);
      while (tokens.next() != EntityState.T_END_OF_STREAM) {
        if (tokens.getState() == EntityState.T_BODY) {
          expected.add(read(tokens.getDecodedInputStream()));
        }
      }
    }
    assertThat(bodies(view)).isEqualTo(expected);
  }

  private static String tree(Random random, int depth) {
    if (depth < 4 && random.nextBoolean()) {
      String[] parts = new String[1 + random.nextInt(3)];
      Arrays.setAll(parts, i -> tree(random, depth + 1));
      return multipart("b" + depth, parts);
    }
    String text = "x".repeat(random.nextInt(9000)) + "\r\n--é\r\n".repeat(random.nextInt(3));
    return random.nextBoolean()
        ? "A: b\r\n\r\n" + text
        : "Content-Transfer-Encoding: base64\r\n\r\n" + base64(text);
  }

  private static final List<String> SCRAPS =
      List.of(
          "\n",
          "\n",
          "\n\n",
          "\r",
          " ",
          "\n--b\n",
          "\n--c\n",
          "\n--b--\n",
          "--",
          "\0",
          "é",
          "Ã",
          "\"",
          "\\",
          "(",
          "<",
          "@",
          ";",
          "=",
          "=?utf-8?q?",
          "?=",
          "%",
          "To: ",
          "text",
          "Content-Type: multipart/mixed; boundary=b\n",
          "Content-Type: multipart/digest; boundary=c\n",
          ATTACHED,
          "Content-Type: text/html; charset=utf-16\n",
          "Content-Type: a/b; name*0*=",
          "Content-Transfer-Encoding: base64\n",
          "Content-Transfer-Encoding: quoted-printable\n");

  @Property(seed = "1", tries = 3000)
  void anyJumbleHasAnAnswerAndPartsThatDoNotOverlap(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    StringBuilder message =
        new StringBuilder(
            random.nextBoolean() ? "Content-Type: multipart/mixed; boundary=b\n" : "");
    random.ints(random.nextInt(60), 0, SCRAPS.size()).forEach(i -> message.append(SCRAPS.get(i)));
    MessageView view = view(message.toString());
    view.headers().forEach(header -> assertThat(header.testedValues()).startsWith(header.text()));
    List<Long> offsets = new ArrayList<>();
    view.parts()
        .forEach(part -> offsets.addAll(List.of(part.headerStart(), part.bodyStart(), part.end())));
    offsets.add(view.size());
    assertThat(offsets).hasSizeGreaterThan(1).isSorted();
    assertThat(view.fulltext().value().isEmpty() ? view.top().value() : view.fulltext().value())
        .startsWith(view.plaintext().value());
    assertThat(values(view.attachmentNames())).doesNotContain("");
  }

  private static List<String> bodies(MessageView view) throws CannotTell, IOException {
    List<String> bodies = new ArrayList<>();
    for (Part part : view.parts()) {
      bodies.add(read(part.openDecoded()));
    }
    return bodies;
  }
}
