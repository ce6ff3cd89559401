package org.jamespep.mailets.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChangedMessageTest {
  private static final String BEFORE =
      "Subject: \351\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\npreamble\r\n--b\r\n\r\n\377 \r\n--b\r\n";
  private static final String PART =
      "Content-Type: image/png;\r\n name=a.png\r\nContent-ID: <1@x>\r\nContent-Transfer-Encoding: base64\r\n\r\nAAAA";
  private static final String AFTER = "\r\n--b--\r\nepilogue\r\n";
  private static final String PLAIN =
      "Content-Type: text/plain; charset=UTF-8\r\nContent-Transfer-Encoding: 7bit\r\n\r\n";

  private static MessageView view(String message) {
    return new MessageView(MessageFile.of(message.getBytes(ISO_8859_1)), Limits.STANDARD);
  }

  private static String withLastPart(String message, String text) throws IOException, CannotTell {
    MessageView view = view(message);
    Part last = view.parts().get(view.parts().size() - 1);
    Replacement replacement = new Replacement(last, Replacement.Kind.DELETED, () -> text);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new ChangedMessage(view.source(), "X-New: 1\r\n", List.of(replacement)).writeTo(out);
    return out.toString(ISO_8859_1);
  }

  @Test
  void everyOtherByteStays() throws Exception {
    assertThat(withLastPart(BEFORE + PART + AFTER, "Gone.\nSorry."))
        .isEqualTo(
            "X-New: 1\r\n"
                + BEFORE
                + "Content-ID: <1@x>\r\n"
                + PLAIN
                + "Gone.\r\nSorry.\r\n"
                + AFTER);
  }

  @Test
  void aMessageOfOnePartKeepsItsHeadersAndBecomesMime() throws Exception {
    assertThat(
            withLastPart("Content-Type: text/html\r\nSubject: Hi\r\n\r\n<b>Bold</b>\r\n", "Bold"))
        .isEqualTo("X-New: 1\r\nSubject: Hi\r\nMIME-Version: 1.0\r\n" + PLAIN + "Bold\r\n");
  }

  static List<String> awkwardTexts() {
    return List.of("--b", "--b--", "Grüße 😀", "x".repeat(999));
  }

  @ParameterizedTest
  @MethodSource("awkwardTexts")
  void anyTextComesBackAsTheTextOfThatPart(String text) throws Exception {
    String changed = withLastPart(BEFORE + PART + AFTER, text);
    assertThat(changed.lines()).allMatch(line -> line.length() <= 998);
    List<Part> parts = view(changed).parts();
    assertThat(parts).hasSameSizeAs(view(BEFORE + PART + AFTER).parts());
    assertThat(parts.get(parts.size() - 1).openDecoded())
        .hasBinaryContent((text + "\r\n").getBytes(UTF_8));
  }
}
