package org.jamespep.james.resume;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import javax.mail.MessagingException;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueue.MailQueueItem;
import org.apache.james.queue.api.MailQueue.MailQueueItem.CompletionStatus;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.queue.api.MailQueueName;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.Internal;
import org.jamespep.james.turns.Turns;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/**
 * A James mail queue of PEP's own, as {@code RemoteDelivery} has one. Mail on the spool can only
 * start at the top of a processor, and so would meet James's forwards and Sieve again.
 *
 * <p>A mail that waits for its account's turn is taken from the queue but not marked as done. So it
 * needs no thread, goes on the moment that a turn is free, and is still in the queue after a kill.
 */
@Internal
public final class ResumeQueue implements Requeue {
  public static final String NAME = "pep";

  private static final Logger LOG = LoggerFactory.getLogger(ResumeQueue.class);
  private static final AttributeName FAILURES = AttributeName.of("org.jamespep.failures.v1");
  private static final int MAX_FAILURES = 5;
  private static final AttributeName DUE = AttributeName.of("org.jamespep.due.v1");
  private static final int THREADS = 16;
  private static final int MAX_IN_HAND = 1000;

  /** RabbitMQ takes a mail back from a reader that has had it for half an hour. */
  private static final Duration LONGEST_IN_HAND = Duration.ofMinutes(10);

  private static final Duration EARLY_PAUSE = Duration.ofSeconds(1);
  private static final Duration PAUSE = Duration.ofSeconds(5);

  private final MailQueue queue;
  private final Resumption resumption;
  private final MailetContext context;

  /** The reader blocks for as long as the queue is empty, so no delivery may share its thread. */
  private final Scheduler reader =
      Schedulers.newBoundedElastic(1, Integer.MAX_VALUE, "pep-queue", 60, true);

  private final ExecutorService threads = pool("pep-resume-%d");

  /** Slow accounts have threads apart, so that any number of them holds up no notice or thaw. */
  private final ExecutorService slowThreads = pool("pep-slow-%d");

  private final AtomicInteger inHand = new AtomicInteger();

  /** Each mail on a thread has a read lock, so that closing can wait for them all. */
  private final ReadWriteLock working = new ReentrantReadWriteLock();

  private volatile boolean closed;
  private @Nullable Disposable reading;

  public ResumeQueue(MailQueueFactory<?> queues, Resumption resumption, MailetContext context) {
    this.queue =
        queues.createQueue(MailQueueName.of(NAME), MailQueueFactory.prefetchCount(MAX_IN_HAND));
    this.resumption = resumption;
    this.context = context;
  }

  private static ExecutorService pool(String names) {
    return Executors.newFixedThreadPool(
        THREADS, new ThreadFactoryBuilder().setDaemon(true).setNameFormat(names).build());
  }

  @Override
  public void add(Mail mail, Duration delay) throws MessagingException {
    mail.setAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE);
    if (delay.isZero()) {
      queue.enQueue(mail);
    } else {
      queue.enQueue(mail, delay);
    }
  }

  /** Starts to deliver. James must have made all its processors by now. */
  public synchronized void start(Turns turns) {
    if (!closed) {
      reading =
          Flux.defer(queue::deQueue)
              .subscribeOn(reader)
              .doOnError(fault -> LOG.error("cannot read the queue {}", NAME, fault))
              .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, PAUSE))
              .flatMap(item -> Mono.fromFuture(admit(item, turns)), MAX_IN_HAND)
              .subscribe();
    }
  }

  /** An account's line may be as long as the room that is left, so others always find some. */
  private CompletableFuture<?> admit(MailQueueItem item, Turns turns) {
    int room = MAX_IN_HAND - inHand.incrementAndGet();
    return item.getMail().getRecipients().stream()
        .findFirst()
        .map(
            recipient ->
                turns
                    .ask(recipient, room)
                    .map(asked -> inTurn(item, asked))
                    .orElseGet(() -> makeRoom(item)))
        .orElseGet(() -> CompletableFuture.runAsync(() -> take(item, this::deliver), threads))
        .handle(
            (done, fault) -> {
              if (fault != null && !closed) {
                LOG.error("{}: it stays in the queue {}", item.getMail().getName(), NAME, fault);
              }
              return inHand.decrementAndGet();
            });
  }

  private CompletableFuture<Void> inTurn(MailQueueItem item, CompletableFuture<Turns.Turn> asked) {
    return asked
        .orTimeout(LONGEST_IN_HAND.toMillis(), TimeUnit.MILLISECONDS)
        .thenApply(Optional::of)
        .exceptionally(timedOut -> Optional.empty())
        .thenCompose(turn -> turn.map(given -> run(item, given)).orElseGet(() -> makeRoom(item)));
  }

  private CompletableFuture<Void> run(MailQueueItem item, Turns.Turn turn) {
    return CompletableFuture.runAsync(
        () -> turn.run(() -> take(item, this::deliver)), turn.mayBeSlow() ? slowThreads : threads);
  }

  /** Puts a mail at the back. On a queue that ignores delays it would spin, so it pauses first. */
  private CompletableFuture<Void> makeRoom(MailQueueItem item) {
    boolean early =
        item.getMail()
            .getAttribute(DUE)
            .filter(due -> Instant.parse(due.getValue().value().toString()).isAfter(Instant.now()))
            .isPresent();
    return CompletableFuture.runAsync(
        () -> take(item, this::postpone),
        CompletableFuture.delayedExecutor(
            early ? EARLY_PAUSE.toMillis() : 0, TimeUnit.MILLISECONDS, threads));
  }

  private CompletionStatus postpone(Mail mail) {
    try {
      mail.setAttribute(
          new Attribute(DUE, AttributeValue.of(Instant.now().plus(PAUSE).toString())));
      add(mail, PAUSE);
      return CompletionStatus.SUCCESS;
    } catch (MessagingException | RuntimeException e) {
      LOG.error("{}: it cannot be queued again", mail.getName(), e);
      return CompletionStatus.RETRY;
    }
  }

  /** A mail that is not marked as done stays in the queue for the next start. */
  private void take(MailQueueItem item, Function<Mail, CompletionStatus> work) {
    working.readLock().lock();
    try {
      if (!closed) {
        item.done(work.apply(item.getMail()));
      }
    } catch (MessagingException | RuntimeException e) {
      LOG.error("{}: the queue {} cannot let it go", item.getMail().getName(), NAME, e);
    } finally {
      working.readLock().unlock();
      LifecycleUtil.dispose(item.getMail());
    }
  }

  private CompletionStatus deliver(Mail mail) {
    try {
      resumption.deliver(mail);
      return CompletionStatus.SUCCESS;
    } catch (MessagingException | RuntimeException | LinkageError | VirtualMachineError e) {
      LOG.error("{}: its delivery failed", mail.getName(), e);
      return tryAgain(mail);
    }
  }

  /** As James's spooler does it: a few more tries, and then the error processor. */
  private CompletionStatus tryAgain(Mail mail) {
    int failures =
        1 + mail.getAttribute(FAILURES).map(count -> (Integer) count.getValue().value()).orElse(0);
    try {
      mail.setAttribute(new Attribute(FAILURES, AttributeValue.of(failures)));
      if (failures < MAX_FAILURES) {
        add(mail, PAUSE);
      } else {
        context.sendMail(mail, Mail.ERROR);
      }
      return CompletionStatus.SUCCESS;
    } catch (MessagingException | RuntimeException e) {
      LOG.error("{}: it cannot be queued again", mail.getName(), e);
      return CompletionStatus.RETRY;
    }
  }

  public synchronized void close() {
    closed = true;
    try {
      if (working.writeLock().tryLock(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
        working.writeLock().unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (reading != null) {
      reading.dispose();
    }
    reader.dispose();
    threads.shutdownNow();
    slowThreads.shutdownNow();
    try {
      queue.close();
    } catch (IOException e) {
      LOG.warn("cannot close the queue {}", NAME, e);
    }
  }
}
