package org.jamespep.james.retry;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.PerRecipientHeaders;
import org.jamespep.james.server.Feature;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.text.Interval;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts mail back on James's spool while the store is unreachable. */
public final class Waiting implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Waiting.class);

  /** When the mail first waited and when it is next due, in milliseconds, with a space between. */
  private static final AttributeName TIMES = AttributeName.of("org.jamespep.waiting.v1");

  private static final long LONGEST_PAUSE_MILLIS = 1000;

  private final Clock clock;
  private final Duration retry;
  private final Duration patience;

  private Waiting(Clock clock, Duration retry, Duration patience) {
    this.clock = clock;
    this.retry = retry;
    this.patience = patience;
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration retry = given.read("storeRetry", Interval::positive).orElse(Duration.ofMinutes(1));
    Duration patience = given.read("storeWait", Interval::parse).orElse(Duration.ofHours(1));
    return server -> new Waiting(server.clock(), retry, patience);
  }

  /** Mail that has waited has met the earlier mailets again, and got their headers again. */
  public static void dropRepeatedHeaders(Mail mail) {
    if (mail.getAttribute(TIMES).isPresent()) {
      for (MailAddress recipient : mail.getRecipients()) {
        Collection<PerRecipientHeaders.Header> headers =
            mail.getPerRecipientSpecificHeaders().getHeadersForRecipient(recipient);
        Set<PerRecipientHeaders.Header> distinct = new LinkedHashSet<>(headers);
        headers.clear();
        headers.addAll(distinct);
      }
    }
  }

  /** Returns whether James has taken a copy for this recipient. If not, the mail must be kept. */
  public boolean putBack(Mail mail, MailAddress recipient, MailetContext context) {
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
        spool(mail, recipient, since, due, context);
      } else {
        String name =
            spool(mail, recipient, since, now + Math.min(retry.toMillis(), left), context);
        LOG.warn(
            "{} for {}: waits as {}; the store is unreachable", mail.getName(), recipient, name);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      LOG.warn("{} for {}: kept unfiltered; its wait was interrupted", mail.getName(), recipient);
    } catch (IOException | MessagingException | RuntimeException e) {
      LOG.error("{} for {}: kept unfiltered; it cannot wait", mail.getName(), recipient, e);
    }
    return false;
  }

  /** The copy has a fresh name, since James refuses to derive one more than a few times. */
  private String spool(
      Mail mail, MailAddress recipient, long since, long due, MailetContext context)
      throws IOException, MessagingException {
    String name = MailImpl.getId();
    MimeMessageInputStreamSource source = MimeMessageInputStreamSource.create(name);
    try {
      try (InputStream in = new MailSource(mail).open();
          OutputStream out = source.getWritableOutputStream()) {
        in.transferTo(out);
      }
      MailImpl.Builder builder = MailImpl.builder().name(name);
      builder.sender(mail.getMaybeSender());
      builder.addRecipients(List.of(recipient));
      MailImpl copy = builder.build();
      try {
        copy.setMessageContent(source);
        copy.setRemoteAddr(mail.getRemoteAddr());
        copy.setRemoteHost(mail.getRemoteHost());
        mail.attributes().forEach(copy::setAttribute);
        mail.getPerRecipientSpecificHeaders()
            .getHeadersForRecipient(recipient)
            .forEach(header -> copy.addSpecificHeaderForRecipient(header, recipient));
        Origin.carry(mail, copy);
        copy.setAttribute(new Attribute(TIMES, AttributeValue.of(since + " " + due)));
        long delay = Math.max(0, due - clock.millis());
        context.sendMail(copy, mail.getState(), delay, TimeUnit.MILLISECONDS);
        return name;
      } finally {
        LifecycleUtil.dispose(copy);
      }
    } finally {
      LifecycleUtil.dispose(source);
    }
  }
}
