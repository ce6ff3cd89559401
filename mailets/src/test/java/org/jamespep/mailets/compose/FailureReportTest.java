package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import javax.mail.Multipart;
import javax.mail.internet.MimeMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailureReportTest {
  private static Multipart report(String head, String reason) throws Exception {
    MimeMessage report =
        LetterTest.read(
            FailureReport.of(
                "sam@y.example",
                "info@x.example",
                LetterTest.NOW,
                FailureReport.headers(head),
                reason,
                DsnRequest.NONE));
    assertThat(report.getHeader("From")).containsExactly("MAILER-DAEMON@x.example");
    assertThat(report.getHeader("To")).containsExactly("sam@y.example");
    assertThat(report.getContentType())
        .startsWith("multipart/report; report-type=delivery-status;");
    return (Multipart) report.getContent();
  }

  private static String part(Multipart report, int index) throws Exception {
    return new String(report.getBodyPart(index).getInputStream().readAllBytes(), ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({"No such user., 5.1.1, No such user.", "Désolé 日, 5.7.1, Desole ?"})
  void theStatusIsAsciiAndTheTextIsNot(String reason, String status, String ascii)
      throws Exception {
    Multipart report = report("Subject: a\r\n", reason);
    assertThat((String) report.getBodyPart(0).getContent()).contains(reason);
    assertThat(part(report, 1))
        .endsWith(
            "Status: %s\r\nDiagnostic-Code: smtp; 550 %s %s\r\n".formatted(status, status, ascii));
  }

  @Test
  void aReasonAddsNoField() throws Exception {
    assertThat(part(report("Subject: a\r\n", "no\r\nAction: delivered"), 1).lines())
        .filteredOn(line -> line.startsWith("Action:"))
        .containsExactly("Action: failed");
  }

  @Test
  void eightBitAndLongHeadersAreReturnedByteForByte() throws Exception {
    String head = "Subject: \351\377\0 \r\nX-Long: " + "x".repeat(2000) + "\r\n";
    assertThat(part(report(head, "No."), 2)).isEqualTo(head);
  }
}
