package org.jamespep.james.gateway;

import java.io.IOException;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Server;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one attempt at a job, and tells the user if it was the last and failed. */
record Courier(Server server, JobQueue queue, Routes routes, Duration timeout, Duration retry) {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
  private static final int MOST_DOUBLINGS = 6;

  /** What a lease allows beyond the gateway's time, for rendering and for the store. */
  private static final Duration SLACK = Duration.ofMinutes(5);

  void attempt(String id) throws IOException {
    Optional<Job> claimed = queue.claim(id, timeout.plus(SLACK));
    if (claimed.isEmpty()) {
      return;
    }
    Job job = claimed.get();
    int allowed = job.dispatch().to().device().attempts();
    if (job.attempts() <= allowed) {
      Optional<String> failure = send(job);
      if (failure.isEmpty()) {
        queue.remove(job);
        return;
      }
      job = job.failed(failure.get());
    }
    if (job.attempts() < allowed) {
      Duration pause = retry.multipliedBy(1L << Math.min(MOST_DOUBLINGS, job.attempts() - 1));
      queue.update(job.dueAt(server.clock().instant().plus(pause)));
    } else if (queue.update(job)) {
      giveUp(job);
    }
  }

  /** Returns why it failed, if it did. */
  private Optional<String> send(Job job) {
    String what = job.dispatch().describe() + " for " + job.origin().account();
    try {
      routes.gatewayFor(job.dispatch().to()).send(job, server);
      LOG.info("attempt {} to {} succeeded", job.attempts(), what);
      return Optional.empty();
    } catch (IOException | Refusal e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      LOG.warn("attempt {} to {} failed: {}{}", job.attempts(), what, e.getMessage(), cause);
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError e) {
      LOG.error("attempt {} to {} failed", job.attempts(), what, e);
      return Optional.of("a fault in the server");
    }
  }

  /** If this throws, the job stays, and is claimed again when its lease ends. */
  private void giveUp(Job job) throws IOException {
    Job.Origin origin = job.origin();
    if (!job.kept()) {
      server.handBack(
          new HandBack(
              origin.envelope(),
              origin.envelopeTo(),
              origin.account(),
              queue.message(job),
              HandBack.Mark.UNFILTERED,
              Optional.empty()));
      queue.update(job.handedBack());
    }
    server.handBack(HandBack.notice(origin.account(), notice(job)));
    queue.remove(job);
  }

  private Letter notice(Job job) {
    Job.Origin origin = job.origin();
    String what = job.dispatch().describe();
    String text =
        """
        Your mail rules could not %s in %s attempts.

        Reason:  %s
        Sender:  <%s>
        Subject: %s

        The message is in your mailbox.
        """
            .formatted(
                what,
                job.dispatch().to().device().attempts(),
                job.failure(),
                origin.envelope().sender(),
                origin.subject());
    return Letter.from(
            "MAILER-DAEMON@" + Address.domainOf(origin.account()),
            ZonedDateTime.now(server.clock()))
        .set("To", origin.account())
        .set("Subject", "Could not " + what)
        .set("Auto-Submitted", "auto-generated")
        .text("text/plain", text);
  }
}
