package org.jamespep.sandbox;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import javax.inject.Inject;
import org.apache.james.queue.api.MailQueueName;
import org.apache.james.queue.memory.MemoryMailQueueFactory;

/** Watches the queues whose mail is on its way to a mailbox or the outbox. */
final class Queues {
  private static final List<String> NAMES = List.of("spool", "pep");

  /** The queues are read one after another, so mail that passes between them could be missed. */
  private static final int LOOKS = 3;

  private final List<MemoryMailQueueFactory.MemoryCacheableMailQueue> queues;

  @Inject
  Queues(MemoryMailQueueFactory factory) {
    queues = NAMES.stream().map(name -> factory.createQueue(MailQueueName.of(name))).toList();
  }

  /** Waits for all accepted mail, and all mail that it gave rise to. False if time ran out. */
  boolean awaitEmpty(Duration limit) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    for (int looks = 0; looks < LOOKS; ) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      Thread.sleep(1);
      looks = isEmpty() && readersWait() && isEmpty() ? looks + 1 : 0;
    }
    return true;
  }

  private boolean isEmpty() {
    return queues.stream().allMatch(queue -> queue.getSize() == 0);
  }

  /** A queue's size leaves out the mail that its thread has taken and not yet handed on. */
  private static boolean readersWait() {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .filter(thread -> thread.getName().startsWith("memory-mail-queue"))
        .noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE);
  }
}
