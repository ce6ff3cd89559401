package org.jamespep.sandbox;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.james.queue.api.MailQueue.MailQueueException;
import org.apache.james.queue.api.MailQueue.MailQueueItem;
import org.apache.james.queue.api.MailQueueItemDecoratorFactory.MailQueueItemDecorator;
import org.apache.james.queue.api.MailQueueName;
import org.apache.james.queue.api.RawMailQueueItem;
import org.apache.james.queue.api.RawMailQueueItemDecoratorFactory;
import org.apache.james.queue.memory.MemoryMailQueueFactory;
import org.apache.mailet.Mail;

/**
 * James's memory queues, with an exact count of the spool's unfinished mail. The queue's own size
 * reads zero while a mail passes from waiting to being processed.
 */
final class WatchedSpool extends MemoryMailQueueFactory {
  private int unfinished;

  private final MemoryCacheableMailQueue spool =
      new MemoryCacheableMailQueue(SPOOL, (item, name) -> watched(item), Clock.systemUTC()) {
        @Override
        public void enQueue(Mail mail, Duration delay) throws MailQueueException {
          count(1);
          try {
            super.enQueue(mail, delay);
          } catch (MailQueueException | RuntimeException e) {
            count(-1);
            throw e;
          }
        }
      };

  WatchedSpool() {
    super(new RawMailQueueItemDecoratorFactory());
  }

  @Override
  public MemoryCacheableMailQueue createQueue(MailQueueName name, PrefetchCount prefetch) {
    if (!name.equals(SPOOL)) {
      return super.createQueue(name, prefetch);
    }
    spool.reference();
    return spool;
  }

  @Override
  public Optional<MemoryCacheableMailQueue> getQueue(MailQueueName name, PrefetchCount prefetch) {
    return name.equals(SPOOL)
        ? Optional.of(createQueue(name, prefetch))
        : super.getQueue(name, prefetch);
  }

  /** Waits for all accepted mail, and all mail that it gave rise to. False if time ran out. */
  synchronized boolean awaitEmpty(Duration limit) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (unfinished > 0) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return true;
  }

  private synchronized void count(int change) {
    unfinished += change;
    notifyAll();
  }

  private MailQueueItemDecorator watched(MailQueueItem item) {
    return new RawMailQueueItem(item) {
      @Override
      public void done(CompletionStatus status) throws MailQueueException {
        super.done(status);
        count(-1);
      }
    };
  }
}
