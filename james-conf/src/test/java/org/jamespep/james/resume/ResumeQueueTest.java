package org.jamespep.james.resume;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.core.MailAddress;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueue.MailQueueItem;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.jamespep.james.PepRules;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.turns.Turns;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

@Timeout(60)
class ResumeQueueTest {
  private static final int MAILS = 300;

  private final BlockingQueue<MailQueueItem> items = new LinkedBlockingQueue<>();
  private final Semaphore done = new Semaphore(0);
  private final AtomicInteger putBack = new AtomicInteger();
  private final FakeMailContext context = FakeMailContext.defaultContext();
  private ResumeQueue queue;
  private Turns turns;

  private static <T> T standIn(Class<T> type, Function<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, args) -> answers.apply(method.getName())));
  }

  private void enqueue(int count, String recipient) throws Exception {
    for (int i = 0; i < count; i++) {
      Mail mail = MailImpl.builder().name("mail" + i).addRecipient(recipient).build();
      items.add(
          standIn(
              MailQueueItem.class,
              method -> {
                if (method.equals("done")) {
                  done.release();
                }
                return mail;
              }));
    }
  }

  /** As James's ActiveMQ queue does, this one blocks its reader's thread until there is more. */
  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    MailQueue blocking =
        standIn(
            MailQueue.class,
            method ->
                method.equals("enQueue")
                    ? putBack.incrementAndGet()
                    : Mono.fromCallable(items::take).repeat());
    var none =
        new AbstractStateCompositeProcessor() {
          @Override
          protected MailProcessor createMailProcessor(
              String state, HierarchicalConfiguration<ImmutableNode> config) {
            throw new UnsupportedOperationException();
          }
        };
    queue =
        new ResumeQueue(
            standIn(MailQueueFactory.class, method -> blocking),
            new Resumption(new Processors(none), context, PepRules.class, any -> false),
            context);
    turns = new Scenario(folder).server().injector().getInstance(Turns.class);
  }

  @AfterEach
  void close() {
    queue.close();
  }

  @Test
  void noMailWaitsForTheNextToArrive() throws Exception {
    enqueue(MAILS, "ann@localhost");

    queue.start(turns);
    done.acquire(MAILS);

    assertThat(context.getSentMails())
        .as("with no way to a mailbox, each starts anew")
        .hasSize(MAILS);
  }

  @Test
  void aBacklogStaysQueuedUntilItsTurnAndHoldsUpNobody() throws Exception {
    MailAddress ann = new MailAddress("ann@localhost");
    List<Turns.Turn> taken =
        Stream.generate(() -> turns.ask(ann, 0).orElseThrow().join()).limit(2).toList();
    enqueue(1200, "ann@localhost");
    enqueue(1, "bob@localhost");

    queue.start(turns);
    while (context.getSentMails().isEmpty()) {
      Thread.sleep(10);
    }

    assertThat(context.getSentMails()).hasSize(1);
    assertThat(done.availablePermits()).as("let go of").isLessThanOrEqualTo(putBack.get() + 1);
    taken.forEach(turn -> turn.run(() -> {}));
    done.acquire(1201);
    assertThat(putBack.get()).isBetween(700, 1000);
    assertThat(context.getSentMails()).hasSize(1201 - putBack.get());
  }
}
