package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.mail.Multipart;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SentMail;
import org.jamespep.cli.sandbox.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Pages and faxes through a real James, with PDFBox and its font as the drop-in JAR has them. */
@ExtendWith(SharedJames.class)
class PageAndFaxIT {
  @Test
  void bothReachTheOutbox(User user) throws Exception {
    user.rules(
        "enable multimatch",
        "pagermessage Call about {subject}",
        "page if true BCTEL-25550001",
        "fax if true duncan-5550002");
    user.receiveRaw(user.message("Hay", "Zwölf Ballen, пожалуйста."));

    assertThat(sentTo("25550001@bctel.page.example", user).message().parse().getContent())
        .isEqualTo("Call about Hay\r\n");
    var fax = (Multipart) sentTo("5550002@duncan.fax.example", user).message().parse().getContent();
    // The base64 stream of the JavaMail on this class path ends early under readAllBytes.
    var bytes = new ByteArrayOutputStream();
    fax.getBodyPart(0).getInputStream().transferTo(bytes);
    try (PDDocument pdf = Loader.loadPDF(bytes.toByteArray())) {
      assertThat(new PDFTextStripper().getText(pdf))
          .contains(user.sender(), "Zwölf Ballen, пожалуйста.");
    }
    assertThat(user.stored()).containsExactly("INBOX: Hay");
  }

  @Test
  void aFaxThatFailsComesBackWithANotice() throws Exception {
    Setup setup =
        SharedJames.setup("failing-fax")
            .pepParameter("gatewayRetrySeconds", "1")
            .pepParameter("faxes.tofino.number", "\\d{3,7}")
            .pepParameter("faxes.tofino.email", "nobody{number}@example.test");
    try (Sandbox sandbox = Sandbox.start(setup)) {
      User user = User.create(sandbox);
      user.rules("disable keepfax", "fax if true Tofino-5551");
      user.receive("Order");

      await(() -> user.mailbox().stream().skip(1).findFirst());
      assertThat(user.stored())
          .containsExactlyInAnyOrder("INBOX: Order", "INBOX: Could not send a fax to Tofino-5551");
    }
  }

  static SentMail sentTo(String address, User user) throws Exception {
    return await(
        () ->
            user.sandbox().outbox().stream()
                .filter(mail -> mail.recipients().contains(address))
                .findFirst());
  }

  private static <T> T await(Callable<Optional<T>> look) throws Exception {
    for (int tries = 0; tries < 600; tries++) {
      Optional<T> found = look.call();
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("nothing came out of the queue");
  }
}
