package org.jamespep.james.known;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.known.KnownSenders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorrespondentsTest {
  private static final String BOB = "bob@example.test";
  private static final String UNRESOLVABLE = "left@example.test";

  private Scenario pep;
  private List<String> recipients = List.of("friend@example.org");

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  /** Whom a login knows once it has sent that mail, on a server whose users are Alice and Bob. */
  private List<String> knownAfter(String login, Mail mail) throws Exception {
    PepServer plain = pep.server();
    Host host =
        (Host)
            Proxy.newProxyInstance(
                Host.class.getClassLoader(),
                new Class<?>[] {Host.class},
                (self, method, args) -> {
                  if (method.getName().equals("membersOf") && args[0].equals(UNRESOLVABLE)) {
                    throw new IOException("James maps it to an error");
                  }
                  return method.getName().equals("hasUser")
                      ? List.of(ALICE, BOB).contains((String) args[0])
                      : method.invoke(plain.host(), args);
                });
    PepServer server =
        new PepServer(plain.settings(), host, plain.store(), plain.globalFiles(), plain.clock());
    Correspondents correspondents = server.injector().getInstance(Correspondents.class);
    correspondents.noteSent(login, mail, recipients);
    correspondents.flush();
    return new KnownSenders(server, server.account(login)).entries();
  }

  @ParameterizedTest
  @CsvSource({"bob@example.test, INBOX", "carol@example.test, Screener"})
  void aUserWhoHasLoggedInIsKnownOnlyUnderTheirOwnAddress(String login, String folder)
      throws Exception {
    pep.rules("move if not known to Screener").file(ALICE, "mailrule.known", BOB);
    Mail mail = pep.mail("From: " + BOB + "\n\nHi\n");
    mail.setAttribute(new Attribute(Mail.SMTP_AUTH_USER, AttributeValue.of(login)));
    assertThat(pep.deliver(mail).outcome().folders()).containsExactly(folder);
  }

  @ParameterizedTest
  @CsvSource({"all, 1, 1", "rules, 1, 0", "off, 0, 0"})
  void theOperatorSaysForWhom(String setting, int withRules, int without) throws Exception {
    pep.setting("collectKnown", setting).rules("keep if true");
    assertThat(knownAfter(ALICE, pep.mail(MESSAGE))).hasSize(withRules);
    assertThat(knownAfter(BOB, pep.mail(MESSAGE))).hasSize(without);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Auto-Submitted: auto-replied",
        "Precedence: bulk",
        "Content-Type: multipart/report; report-type=disposition-notification; boundary=b"
      })
  void automaticMailCountsForNothing(String header) throws Exception {
    assertThat(knownAfter(ALICE, pep.mail(header + "\n" + MESSAGE))).isEmpty();
  }

  @Test
  void norDoesWhatAMailetHasMadeOrWhatHasNoSender() throws Exception {
    Mail forwarded = pep.mail(MESSAGE);
    forwarded.setAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE);
    assertThat(knownAfter(ALICE, forwarded)).isEmpty();
    assertThat(knownAfter(ALICE, pep.sender("").mail(MESSAGE))).isEmpty();
  }

  @Test
  void anAddressThatJamesCannotResolveKeepsNoOtherOut() throws Exception {
    recipients = List.of(UNRESOLVABLE, BOB);
    assertThat(knownAfter(ALICE, pep.mail(MESSAGE))).contains(BOB);
  }

  @Test
  void aUserWhoHasGoneGetsNoList() throws Exception {
    assertThat(knownAfter("gone@example.test", pep.mail(MESSAGE))).isEmpty();
  }
}
