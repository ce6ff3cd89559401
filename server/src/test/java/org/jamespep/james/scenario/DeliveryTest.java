package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.SENDER;
import static org.jamespep.james.scenario.Scenario.recipientsOf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.james.mime4j.dom.Entity;
import org.apache.james.mime4j.dom.Message;
import org.apache.james.mime4j.dom.Multipart;
import org.apache.james.mime4j.dom.SingleBody;
import org.apache.james.mime4j.message.DefaultMessageBuilder;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What takes more than one delivery, or a look at the bytes. */
class DeliveryTest {
  private Scenario scenario;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    scenario = new Scenario(folder);
  }

  @Test
  void decidingWritesAndSendsNothing() throws Exception {
    scenario.rules(
        "enable multimatch\nenable logging\nsave true box\nappend true list x\ncopy true b@example.org\nbounce true");

    Delivery delivery = scenario.decide(scenario.mail(MESSAGE), new MailAddress(ALICE));

    assertThat(delivery.outcome().effects()).hasSize(4);
    assertThat(scenario.sent()).isEmpty();
    assertThat(scenario.path(ALICE, "").toFile().list()).containsExactly("mailrule");
  }

  @Test
  void aFileThatCannotBeWrittenByTheTimeOfTheCommitKeepsTheMessage() throws Exception {
    Mail mail = scenario.rules("save if true box").mail(MESSAGE);
    Delivery delivery = scenario.decide(mail, new MailAddress(ALICE));
    assertThat(delivery.outcome().kept()).isFalse();

    Files.createDirectory(scenario.path(ALICE, "box"));
    Commit.carryOut(delivery, mail, new MailAddress(ALICE));

    assertThat(delivery.outcome().kept()).isTrue();
    assertThat(delivery.outcome().problems())
        .singleElement()
        .asString()
        .startsWith("mailrule:1: could not save it to box");
  }

  @Test
  void anEditCountsOnTheNextMessage() throws Exception {
    assertThat(scenario.rules("delete if true").deliver(MESSAGE).outcome().kept()).isFalse();
    assertThat(scenario.rules("keep   if true").deliver(MESSAGE).outcome().kept()).isTrue();
  }

  @Test
  void aForwardIsTheMessageBehindATraceHeaderWithNothingInserted() throws Exception {
    String message =
        "subject:  odd \r\n\tspacing\r\nContent-Type: text/plain;;\r\n\r\ncafé  \r\n.\r\n";

    scenario.rules("insert if true X-A b\nforward if true bob@example.org").deliver(message);

    assertThat(scenario.sent())
        .extracting(Scenario.Sent::message)
        .containsExactly("X-PEP-Loop: " + ALICE + "\r\n" + message);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void aRingOfForwardsEndsWithOneStoredCopy(int size) throws Exception {
    for (int i = 0; i < size; i++) {
      scenario.file(
          "u" + i + "@example.test",
          "mailrule",
          "forward if true u" + (i + 1) % size + "@example.test");
    }

    List<String> stored =
        new ArrayList<>(recipientsOf(scenario.deliver(MESSAGE, "u0@example.test").mail()));
    for (int hop = 0; hop < scenario.sent().size(); hop++) {
      assertThat(hop).isLessThan(size);
      Scenario.Sent sent = scenario.sent().get(hop);
      stored.addAll(
          recipientsOf(scenario.deliver(sent.message(), sent.recipients().get(0)).mail()));
    }

    assertThat(stored).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, old",
    "UTF-8, x",
    "UTF-8, 'old\n'",
    "UTF-16, old",
    "x-UTF-16LE-BOM, old",
    "x-UTF-16LE-BOM, 'old\n'"
  })
  void anAppendedLineIsALineOfItsOwnInTheEncodingOfTheFile(String charset, String old)
      throws Exception {
    scenario.rules("append if true list né");
    Path list = Files.write(scenario.path(ALICE, "list"), old.getBytes(charset));

    scenario.deliver(MESSAGE);

    assertThat(new String(Files.readAllBytes(list), charset)).isEqualTo(old.strip() + "\nné\n");
  }

  @ParameterizedTest
  @CsvSource({"'', 5.1.1, No such user., No such user.", "\"Désolé\", 5.7.1, Désolé, Desole"})
  void aBounceIsAnRfc3464ReportThatHidesTheMailboxBehindAnAlias(
      String parameter, String status, String reason, String diagnostic) throws Exception {
    scenario
        .alias("sales@example.test")
        .rules("bounce if true " + parameter)
        .deliver("Subject: café\n\nprivate\n");

    String sent = scenario.sent().get(0).message();
    assertThat(sent).matches("[\\x01-\\x7f]+").doesNotContain(ALICE, "private");
    Message report = parse(sent);
    assertThat(report.getMimeType()).isEqualTo("multipart/report");
    assertThat(field(report, "Content-Type")).contains("report-type=delivery-status");
    assertThat(field(report, "To")).isEqualTo(SENDER);
    assertThat(field(report, "Auto-Submitted")).isEqualTo("auto-replied");
    List<Entity> parts = ((Multipart) report.getBody()).getBodyParts();
    assertThat(parts)
        .extracting(Entity::getMimeType)
        .containsExactly("text/plain", "message/delivery-status", "text/rfc822-headers");
    assertThat(text(parts.get(0))).contains(reason);
    assertThat(text(parts.get(2))).isEqualTo("Subject: café\r\n");
    String[] groups = text(parts.get(1)).split("(?<=\r\n)\r\n", -1);
    assertThat(field(parse(groups[0] + "\r\n"), "Reporting-MTA")).isEqualTo("dns; example.test");
    Message recipient = parse(groups[1] + "\r\n");
    assertThat(field(recipient, "Final-Recipient")).isEqualTo("rfc822; sales@example.test");
    assertThat(field(recipient, "Action")).isEqualTo("failed");
    assertThat(field(recipient, "Status")).isEqualTo(status);
    assertThat(field(recipient, "Diagnostic-Code"))
        .isEqualTo("smtp; 550 " + status + " " + diagnostic);
  }

  private static Message parse(String text) throws IOException {
    DefaultMessageBuilder builder = new DefaultMessageBuilder();
    builder.setMimeEntityConfig(MimeConfig.STRICT);
    return builder.parseMessage(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static String field(Entity entity, String name) {
    return entity.getHeader().getField(name).getBody();
  }

  private static String text(Entity part) throws IOException {
    try (InputStream in = ((SingleBody) part.getBody()).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
