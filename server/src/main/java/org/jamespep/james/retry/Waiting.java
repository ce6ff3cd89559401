package org.jamespep.james.retry;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.james.resume.NewMail;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.text.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Queues mail again while the store is unreachable, or its account is busy. */
public final class Waiting implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Waiting.class);

  /** When the mail first waited and when it is next due, in milliseconds, with a space between. */
  private static final AttributeName TIMES = AttributeName.of("org.jamespep.waiting.v1");

  private static final AttributeName DEFERRED = AttributeName.of("org.jamespep.deferred.v1");

  private static final long LONGEST_PAUSE_MILLIS = 1000;

  private final Clock clock;
  private final Duration retry;
  private final Duration patience;

  record Options(Duration retry, Duration patience) {}

  @Inject
  Waiting(Clock clock, Options options) {
    this.clock = clock;
    this.retry = options.retry();
    this.patience = options.patience();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(
        Waiting.class,
        new Options(
            Setting.STORE_RETRY.time(given), Setting.STORE_WAIT.read(given, Interval::parse)));
  }

  /** James doubles a recipient's headers when it queues a mail, and so may the earlier mailets. */
  public static void dropRepeatedHeaders(Mail mail) {
    if (mail.getAttribute(TIMES).isPresent() || mail.getAttribute(DEFERRED).isPresent()) {
      for (MailAddress recipient : mail.getRecipients()) {
        Collection<PerRecipientHeaders.Header> headers =
            mail.getPerRecipientSpecificHeaders().getHeadersForRecipient(recipient);
        Set<PerRecipientHeaders.Header> distinct = new LinkedHashSet<>(headers);
        headers.clear();
        headers.addAll(distinct);
      }
    }
  }

  /** As {@link #putBack(Mail, MailAddress, Requeue)}, through James's spool. */
  public boolean putBack(Mail mail, MailAddress recipient, MailetContext context) {
    return putBack(mail, recipient, Requeue.bySpool(context));
  }

  /** Returns whether James has taken a copy for this recipient. If not, the mail must be kept. */
  public boolean putBack(Mail mail, MailAddress recipient, Requeue queue) {
    return putBack(mail, List.of(recipient), queue);
  }

  /** One copy waits for all of an account's recipients, so that it is still stored once. */
  public boolean putBack(Mail mail, List<MailAddress> recipients, Requeue queue) {
    MailAddress recipient = recipients.get(0);
    try {
      long now = clock.millis();
      Optional<String[]> times =
          mail.getAttribute(TIMES).map(note -> note.getValue().value().toString().split(" ", -1));
      long since = times.map(both -> Long.parseLong(both[0])).orElse(now);
      long due = times.map(both -> Long.parseLong(both[1])).orElse(now);
      long left = patience.toMillis() - (now - since);
      if (left <= 0) {
        LOG.warn(
            "{} for {}: kept unfiltered; the store has been unreachable for it since {}",
            mail.getName(),
            recipient,
            Instant.ofEpochMilli(since));
        return false;
      }
      if (now < due) {
        // This queue ignores delays, so the mail would go round as fast as James can turn it.
        Thread.sleep(Math.min(due - now, LONGEST_PAUSE_MILLIS));
        spool(mail, recipients, since, due, queue);
      } else {
        String name = spool(mail, recipients, since, now + Math.min(retry.toMillis(), left), queue);
        LOG.warn(
            "{} for {}: waits as {}; the store is unreachable", mail.getName(), recipient, name);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      LOG.warn("{} for {}: kept unfiltered; its wait was interrupted", mail.getName(), recipient);
    } catch (IOException | RuntimeException e) {
      LOG.error("{} for {}: kept unfiltered; it cannot wait", mail.getName(), recipient, e);
    }
    return false;
  }

  /**
   * Queues a copy for an account that is to have its turn later. It waits for as long as that
   * takes.
   *
   * @return whether James has taken the copy. If not, the mail must be filtered now.
   */
  public static boolean defer(Mail mail, List<MailAddress> recipients, Requeue queue) {
    try {
      String name =
          sendCopy(
              mail,
              recipients,
              copy -> {
                copy.setAttribute(new Attribute(DEFERRED, AttributeValue.of(true)));
                queue.add(copy, Duration.ZERO);
              });
      LOG.info("{} for {}: waits for its turn as {}", mail.getName(), recipients.get(0), name);
      return true;
    } catch (IOException | RuntimeException e) {
      LOG.error("{} for {}: it cannot wait for its turn", mail.getName(), recipients.get(0), e);
      return false;
    }
  }

  private String spool(Mail mail, List<MailAddress> recipients, long since, long due, Requeue queue)
      throws IOException {
    return sendCopy(
        mail,
        recipients,
        copy -> {
          copy.setAttribute(new Attribute(TIMES, AttributeValue.of(since + " " + due)));
          queue.add(copy, Duration.ofMillis(Math.max(0, due - clock.millis())));
        });
  }

  /** The copy is not James's own duplicate, which it refuses to make more than a few times. */
  private static String sendCopy(Mail mail, List<MailAddress> recipients, NewMail.Sending sending)
      throws IOException {
    String name = Origin.nameForCopyOf(mail);
    MailAddress recipient = recipients.get(0);
    new NewMail(name, mail.getMaybeSender(), recipients, Content.from(new MailSource(mail)::open))
        .send(
            copy -> {
              NewMail.inherit(mail, copy);
              mail.getPerRecipientSpecificHeaders()
                  .getHeadersForRecipient(recipient)
                  .forEach(header -> copy.addSpecificHeaderForRecipient(header, recipient));
              Origin.carry(mail, copy);
              copy.setState(mail.getState());
              sending.of(copy);
            });
    return name;
  }
}
