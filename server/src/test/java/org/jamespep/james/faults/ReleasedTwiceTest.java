package org.jamespep.james.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.challenge.Released;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A kill after James has taken a released message leaves its file, so here that is put back. */
class ReleasedTwiceTest {
  private Scenario pep;
  private Freezer freezer;
  private Mail beforeTheKill;

  @BeforeEach
  void releaseAndKill(@TempDir Path base) throws Exception {
    pep = new Scenario(base).rules("challenge if true ask\n").file(ALICE, "ask", "Who?\n");
    pep.deliver(Scenario.MESSAGE);
    freezer = new Freezer(pep.server(), pep.server().account(ALICE));
    Path file = pep.path(ALICE, ".pep/challenge/frozen/" + freezer.list().get(0).id());
    byte[] frozen = Files.readAllBytes(file);
    freezer.confirm(Scenario.SENDER);
    Files.write(file, frozen);
    beforeTheKill = queued(0);
  }

  private Mail queued(int index) throws Exception {
    Scenario.HandedBack handed = pep.handedBack().get(index);
    Mail mail = pep.mail(handed.message());
    handed.back().mark().putOn(mail, ALICE);
    ((Released) handed.back().message()).putTicketOn(mail);
    return mail;
  }

  private boolean isStored(Mail mail) throws Exception {
    return !pep.deliver(mail).mail().getRecipients().isEmpty();
  }

  @Test
  void ofTwoQueuedMailsOnlyTheFirstToArriveIsStored() throws Exception {
    Freezer.expireAll(pep.server(), Duration.ofDays(7));

    assertThat(isStored(queued(1))).isTrue();
    assertThat(isStored(beforeTheKill)).isFalse();
  }

  @Test
  void aMailThatArrivesBeforeTheSweepEndsItsRelease() throws Exception {
    assertThat(isStored(beforeTheKill)).isTrue();

    assertThat(freezer.list()).isEmpty();
  }

  @Test
  void aMailThatJamesHandsOverAgainIsNotItsOwnDouble() throws Exception {
    assertThat(isStored(beforeTheKill)).isTrue();
    assertThat(isStored(beforeTheKill)).isTrue();
  }

  @Test
  void ifArrivalsCannotBeReadItIsStored() throws Exception {
    Files.createDirectories(pep.path(ALICE, ".pep/released"));

    assertThat(isStored(beforeTheKill)).isTrue();
  }
}
