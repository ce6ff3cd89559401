package org.jamespep.james.turns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.delivery.DeliveryLoop;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class TurnsTest {
  private static final String BOB = "bob@example.test";
  private static final Duration FOR_EVER = Duration.ofDays(1);

  private final List<List<String>> queued = new ArrayList<>();
  private boolean queueIsFull;
  private Scenario pep;
  private MailAddress alice;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    pep = new Scenario(folder).withSubAddresses().setting("programs.slow", "/bin/true");
    alice = new MailAddress(ALICE);
  }

  private Turns oneEach(Duration patience) throws Exception {
    return new Turns(pep.server().host(), new Turns.Options(1, patience));
  }

  private CompletableFuture<Turns.Turn> ask(Turns turns) {
    return turns.ask(alice, 10).orElseThrow();
  }

  @Test
  void aBurstWaitsOnItsThreadsAndNeverOverlaps() throws Exception {
    Turns turns = oneEach(FOR_EVER);
    AtomicInteger running = new AtomicInteger();
    Runnable delivery =
        () -> {
          assertThat(running.incrementAndGet()).isEqualTo(1);
          LockSupport.parkNanos(100_000);
          running.decrementAndGet();
        };
    ExecutorService threads = Executors.newFixedThreadPool(20);
    try {
      Callable<Boolean> mail = () -> turns.tryRun(alice, delivery);
      for (Future<Boolean> ran : threads.invokeAll(Collections.nCopies(500, mail))) {
        assertThat(ran.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aTurnGoesToTheFirstWhoStillWaits() throws Exception {
    Turns turns = oneEach(FOR_EVER);
    List<CompletableFuture<Turns.Turn>> line =
        List.of(ask(turns), ask(turns), ask(turns), ask(turns));
    assertThat(turns.ask(alice, 3)).isEmpty();
    line.get(1).cancel(false);
    assertThat(turns.ask(alice, 3)).isPresent();

    line.get(0).join().run(() -> {});

    assertThat(line.get(2)).isCompleted();
    assertThat(line.get(3)).isNotDone();
  }

  @Test
  void aSlowAccountKeepsOffTheSpoolerEvenWithATurnFree() throws Exception {
    Turns turns = oneEach(Duration.ofNanos(-1));
    assertThat(turns.tryRun(alice, () -> {})).isTrue();
    assertThat(turns.tryRun(alice, () -> {})).isFalse();

    Turns.Turn fromTheQueue = ask(turns).join();
    assertThat(fromTheQueue.mayBeSlow()).isTrue();
    fromTheQueue.run(() -> assertThat(turns.tryRun(alice, () -> {})).isTrue());
  }

  @Test
  void aBusyAccountGetsOneCopyForLaterAndOthersGoOn() throws Exception {
    pep.rules("copy if true far@example.org");
    Turns turns = oneEach(Duration.ZERO);
    assertThat(ask(turns)).isCompleted();

    assertThat(deliver(turns, "alice+a@example.test", BOB, ALICE)).containsExactly(BOB);
    assertThat(queued).containsExactly(List.of("alice+a@example.test", ALICE));
    assertThat(pep.sent()).isEmpty();
  }

  @Test
  void mailThatCannotBeQueuedIsStillFiltered() throws Exception {
    pep.rules("delete if true");
    Turns turns = oneEach(Duration.ZERO);
    assertThat(ask(turns)).isCompleted();
    queueIsFull = true;

    assertThat(deliver(turns, ALICE, BOB)).containsExactly(BOB);
  }

  @Test
  void aProgramIsLeftForLaterOnlyIfOthersWouldWaitForIt() throws Exception {
    pep.rules("exec if true slow\ncopy if true far@example.org");
    Turns turns = oneEach(FOR_EVER);

    assertThat(deliver(turns, ALICE, BOB)).containsExactly(BOB);
    assertThat(pep.sent()).isEmpty();
    assertThat(deliver(turns, ALICE)).containsExactly(ALICE);
    assertThat(pep.sent()).hasSize(1);
    assertThat(queued).containsExactly(List.of(ALICE));
  }

  private List<String> deliver(Turns turns, String... recipients) throws Exception {
    Mail mail = pep.mail(MESSAGE, recipients);
    var caller =
        new DeliveryLoop.Caller() {
          @Override
          public boolean isLocal(MailAddress recipient) {
            return true;
          }

          @Override
          public void noteResumePoint(Mail passing) {}

          @Override
          public Requeue requeue() {
            return (copy, delay) -> {
              if (queueIsFull) {
                throw new MessagingException("the queue is full");
              }
              queued.add(Scenario.recipientsOf(copy));
            };
          }

          @Override
          public Optional<Turns> turns() {
            return Optional.of(turns);
          }

          @Override
          public DeliveryLoop.Ending begin(MailAddress recipient) {
            return (end, outcome) -> {};
          }
        };
    pep.server().injector().getInstance(DeliveryLoop.class).deliver(mail, caller);
    return Scenario.recipientsOf(mail);
  }
}
