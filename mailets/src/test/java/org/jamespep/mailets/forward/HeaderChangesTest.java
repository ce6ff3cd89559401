package org.jamespep.mailets.forward;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jamespep.matchers.message.MessageFile;
import org.junit.jupiter.api.Test;

class HeaderChangesTest {
  private static final String LOOP = "X-PEP-Loop: ann@x.example\r\n";
  private static final String BODY = "\r\nList-Id: in the body \377 \r\n";
  private static final String MESSAGE =
      "X-PEP-Loop: bob@y.example\r\nsubject :  \351\r\nLIST-ID: a\r\n\tb\r\n" + BODY;

  private static String applied(HeaderChanges changes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    changes.applyTo(MessageFile.of(MESSAGE.getBytes(ISO_8859_1)), "ann@x.example").writeTo(out);
    return out.toString(ISO_8859_1);
  }

  @Test
  void theMessageFollowsTheNewHeadersByteForByte() throws IOException {
    assertThat(applied(new HeaderChanges().add("X-Note", "é\r\nBcc: b@y")))
        .isEqualTo(LOOP + "X-Note: =?UTF-8?B?w6k=?= Bcc: b@y\r\n" + MESSAGE);
  }

  @Test
  void aReplacedHeaderGoesWithAllItsLines() throws IOException {
    assertThat(applied(new HeaderChanges().replace("List-Id", "new")))
        .isEqualTo(LOOP + "List-Id: new\r\n" + MESSAGE.replace("LIST-ID: a\r\n\tb\r\n", ""));
  }

  @Test
  void theLoopHeadersCannotBeRemoved() throws IOException {
    assertThat(applied(new HeaderChanges().remove(name -> true)))
        .isEqualTo(LOOP + "X-PEP-Loop: bob@y.example\r\n" + BODY);
  }
}
