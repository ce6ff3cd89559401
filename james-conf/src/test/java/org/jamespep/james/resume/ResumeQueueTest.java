package org.jamespep.james.resume;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueue.MailQueueItem;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.jamespep.james.PepRules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Mono;

class ResumeQueueTest {
  private static final int MAILS = 300;

  private static <T> T standIn(Class<T> type, Function<String, Object> answers) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (self, method, args) -> answers.apply(method.getName())));
  }

  /** As James's ActiveMQ queue does, this one blocks its reader's thread until there is more. */
  @Test
  @Timeout(60)
  void noMailWaitsForTheNextToArrive() throws Exception {
    CountDownLatch left = new CountDownLatch(MAILS);
    BlockingQueue<MailQueueItem> items = new LinkedBlockingQueue<>();
    for (int i = 0; i < MAILS; i++) {
      Mail mail = MailImpl.builder().name("mail" + i).addRecipient("ann@localhost").build();
      items.add(
          standIn(
              MailQueueItem.class,
              method -> {
                if (method.equals("done")) {
                  left.countDown();
                }
                return mail;
              }));
    }
    MailQueue blocking =
        standIn(MailQueue.class, method -> Mono.fromCallable(items::take).repeat());
    FakeMailContext context = FakeMailContext.defaultContext();
    var none =
        new AbstractStateCompositeProcessor() {
          @Override
          protected MailProcessor createMailProcessor(
              String state, HierarchicalConfiguration<ImmutableNode> config) {
            throw new UnsupportedOperationException();
          }
        };
    ResumeQueue queue =
        new ResumeQueue(
            standIn(MailQueueFactory.class, method -> blocking),
            new Resumption(new Processors(none), context, PepRules.class, any -> false),
            context);

    queue.start();
    left.await();
    queue.close();
    assertThat(context.getSentMails())
        .as("with no way to a mailbox, each starts anew")
        .hasSize(MAILS);
  }
}
