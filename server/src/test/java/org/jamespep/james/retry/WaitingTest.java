package org.jamespep.james.retry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.smtp.Junk;
import org.jamespep.matchers.scope.Origin;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitingTest {
  private static final Instant START = Instant.parse("2024-03-06T12:00:00Z");
  private static final PerRecipientHeaders.Header HEADER =
      PerRecipientHeaders.Header.builder().name("Delivered-To").value(ALICE).build();

  private record Spooled(Mail mail, String processor, long delayMillis) {}

  private final List<Spooled> spool = new ArrayList<>();
  private boolean spoolIsFull;
  private Scenario pep;
  private MailAddress alice;
  private Mail mail;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    pep = new Scenario(folder).setting("storeRetry", "1m").setting("storeWait", "90s");
    alice = new MailAddress(ALICE);
    mail = pep.mail(MESSAGE, ALICE, "bob@example.test");
  }

  private boolean putBack(Mail waiting, int atSecond) throws Exception {
    Object context =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {MailetContext.class},
            (self, method, args) -> {
              if (spoolIsFull) {
                throw new MessagingException("the spool is full");
              }
              Mail copy = MailImpl.duplicate((Mail) args[0]);
              copy.setState((String) args[1]);
              return spool.add(new Spooled(copy, (String) args[1], (Long) args[2]));
            });
    return pep.now(START.plusSeconds(atSecond))
        .server()
        .injector()
        .getInstance(Waiting.class)
        .putBack(waiting, alice, (MailetContext) context);
  }

  private Mail last() {
    return spool.get(spool.size() - 1).mail();
  }

  @Test
  void theCopyIsTheSameDeliveryForOneRecipient() throws Exception {
    Junk.MARKED.putOn(mail);
    mail.addSpecificHeaderForRecipient(HEADER, alice);

    assertThat(putBack(mail, 0)).isTrue();

    assertThat(spool.get(0).processor()).isEqualTo(Mail.TRANSPORT);
    assertThat(last().getRecipients()).containsExactly(alice);
    assertThat(last().getMaybeSender()).isEqualTo(mail.getMaybeSender());
    assertThat(last().getRemoteAddr()).isEqualTo("192.0.2.7");
    assertThat(Junk.on(last())).contains(Junk.MARKED);
    assertThat(Scenario.headersFor(last(), ALICE)).containsExactly("Delivered-To: " + ALICE);
    assertThat(pep.decide(last(), alice).scope().fingerprint())
        .isEqualTo(pep.decide(mail, alice).scope().fingerprint());
  }

  @Test
  void theCopyOfAMailThatJamesFailedToStoreIsKnownAsOne() throws Exception {
    putBack(mail, 0);
    assertThat(Origin.hasFailed(last())).isFalse();
    mail.setName("error-" + mail.getName());
    putBack(mail, 0);
    assertThat(Origin.hasFailed(last())).isTrue();
  }

  @Test
  void itWaitsNoLongerThanTheOperatorAllows() throws Exception {
    assertThat(putBack(mail, 0)).isTrue();
    assertThat(putBack(last(), 60)).isTrue();
    assertThat(putBack(last(), 90)).isFalse();
    assertThat(spool).extracting(Spooled::delayMillis).containsExactly(60_000L, 30_000L);
  }

  @Test
  void mailThatCannotBePutBackIsKept() throws Exception {
    spoolIsFull = true;
    assertThat(putBack(mail, 0)).isFalse();
  }

  /** An interrupt shows that there is a pause, without timing it. */
  @Test
  void mailThatComesBackEarlyPausesAndKeepsItsTurn() throws Exception {
    putBack(mail, 0);
    Thread.currentThread().interrupt();
    boolean waits = putBack(last(), 10);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(waits).isFalse();

    assertThat(putBack(last(), 10)).isTrue();
    assertThat(spool).extracting(Spooled::delayMillis).containsExactly(60_000L, 50_000L);
  }

  @Test
  void aHeaderThatIsAddedOnEachTryIsThereOnce() throws Exception {
    mail.addSpecificHeaderForRecipient(HEADER, alice);
    putBack(mail, 0);
    last().addSpecificHeaderForRecipient(HEADER, alice);
    Waiting.dropRepeatedHeaders(last());
    assertThat(Scenario.headersFor(last(), ALICE)).hasSize(1);
  }
}
