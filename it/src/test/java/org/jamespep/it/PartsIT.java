package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URI;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.WebAddress;
import org.junit.jupiter.api.Test;

class PartsIT {
  private static final String MESSAGE =
      """
      Subject: Files
      MIME-Version: 1.0
      Content-Type: multipart/mixed; boundary=b

      --b

      Hello.
      --b
      Content-Type: application/pdf; name=%s
      Content-Transfer-Encoding: base64

      JVBERg==
      --b--
      """
          .replace("\n", "\r\n");

  @Test
  void partsAreReplacedByRulesAndByAMailetAlone() throws Exception {
    var setup =
        SharedJames.setup("parts")
            .pepParameter("webPort", "0")
            .deliveryMailets(
                """
                <mailet match="All" class="org.jamespep.mailets.DeletePart">
                  <part>Matches=filename "*.exe"</part>
                </mailet>""");
    try (Sandbox james = Sandbox.start(setup)) {
      User storing = User.create(james);
      storing.rules("storepart if filename is a.pdf", "insert if true X-A b", "folder if true Big");
      storing.receiveRaw(MESSAGE.formatted("a.pdf"));

      assertThat(storing.stored()).containsExactly("Big: Files");
      assertThat(storing.onlyMessage().parse().getHeader("X-A")).containsExactly("b");
      String link = note(storing).lines().toList().get(1);
      assertThat(link).startsWith(WebAddress.of(james).orElseThrow());
      try (InputStream in = URI.create(link).toURL().openStream()) {
        assertThat(in).hasContent("%PDF");
      }

      User plain = User.create(james);
      plain.receiveRaw(MESSAGE.formatted("a.exe"));
      assertThat(note(plain)).contains("\"a.exe\"", "was removed");
    }
  }

  private static String note(User user) throws Exception {
    var parts = (javax.mail.Multipart) user.onlyMessage().parse().getContent();
    return (String) parts.getBodyPart(1).getContent();
  }
}
