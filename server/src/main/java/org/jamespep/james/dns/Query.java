package org.jamespep.james.dns;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Resolver;

/**
 * One question, put to each resolver in turn until one answers. Unlike dnsjava's ExtendedResolver,
 * it goes on after SERVFAIL or REFUSED, and still takes a late answer from an earlier resolver.
 */
final class Query {
  private final Record question;
  private final List<Resolver> resolvers;
  private final int attempts;
  private final long pauseNanos;
  private final AtomicInteger failures = new AtomicInteger();
  private final CompletableFuture<Message> answer;

  private Query(Record question, List<Resolver> resolvers, Duration wait) {
    this.question = question;
    this.resolvers = resolvers;
    // A lone resolver is asked twice, as a datagram may be lost.
    this.attempts = Math.max(2, resolvers.size());
    this.pauseNanos = wait.toNanos() / attempts;
    this.answer = new CompletableFuture<Message>().orTimeout(wait.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Gives a NOERROR or NXDOMAIN reply, or fails within the wait. */
  static CompletableFuture<Message> send(Record question, List<Resolver> resolvers, Duration wait) {
    Query query = new Query(question, resolvers, wait);
    query.attempt(0);
    return query.answer;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Every way ends in the answer, which times out.
  private void attempt(int number) {
    if (number == attempts || answer.isDone()) {
      return;
    }
    var next =
        new CompletableFuture<Boolean>().completeOnTimeout(true, pauseNanos, TimeUnit.NANOSECONDS);
    resolvers
        .get(number % resolvers.size())
        .sendAsync(Message.newQuery(question), Runnable::run)
        .whenComplete(
            (reply, failure) -> {
              if (failure == null
                  && (reply.getRcode() == Rcode.NOERROR || reply.getRcode() == Rcode.NXDOMAIN)) {
                answer.complete(reply);
              } else if (failures.incrementAndGet() == attempts) {
                answer.completeExceptionally(
                    failure != null
                        ? failure
                        : new IOException(
                            "the resolver answered " + Rcode.string(reply.getRcode())));
              }
              next.complete(true);
            });
    next.thenRun(() -> attempt(number + 1));
  }
}
