package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Set;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.mailet.Mail;
import org.apache.mailet.PerRecipientHeaders;
import org.apache.mailet.StorageDirective;
import org.jamespep.mailets.compose.HeaderText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out an outcome. The original is dropped last, and only if every effect succeeded. */
public final class Commit {
  private static final Logger LOG = LoggerFactory.getLogger(Commit.class);

  private Commit() {}

  /** Runs the effects, marks this recipient's copy, and writes the user's log. */
  public static void carryOut(Delivery delivery, Mail mail, MailAddress recipient) {
    Outcome outcome = delivery.outcome();
    for (Outcome.Planned planned : outcome.effects()) {
      carryOut(planned, delivery);
    }
    // Even if it is not kept: a later mailet that stands by itself may yet keep it.
    markCopy(delivery, mail, recipient);
    for (Remark problem : outcome.problems()) {
      LOG.warn("{} for {}: {}", mail.getName(), recipient, problem);
    }
    UserLog.write(delivery);
  }

  private static void carryOut(Outcome.Planned planned, Delivery delivery) {
    String failure = "could not " + planned.effect().describe() + ": ";
    delivery.moveTo(planned.place());
    try {
      planned.effect().carryOut(delivery);
    } catch (IOException e) {
      delivery.outcome().fail(planned.place(), failure + e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("{} for {}: {}", planned.place(), delivery.owner(), failure, e);
      delivery.outcome().fail(planned.place(), failure + "a fault in the server");
    }
  }

  /** James applies these marks as it stores each recipient's copy, so the mail is not split. */
  private static void markCopy(Delivery delivery, Mail mail, MailAddress recipient) {
    delivery
        .outcome()
        .folder()
        .ifPresent(folder -> direct(mail, Username.of(delivery.scope().account().login()), folder));
    for (Outcome.Insertion header : delivery.outcome().insertions()) {
      mail.addSpecificHeaderForRecipient(
          PerRecipientHeaders.Header.builder()
              .name(header.name())
              .value(HeaderText.encode(header.name(), header.value()))
              .build(),
          recipient);
    }
  }

  /** Tells James which folder to store one user's copy in. */
  public static void direct(Mail mail, Username user, String folder) {
    StorageDirective.builder()
        .targetFolder(folder)
        .build()
        .encodeAsAttributes(user)
        .forEach(mail::setAttribute);
  }

  /** Takes recipients off the mail, and ends it if none is left. */
  public static void drop(Mail mail, Set<MailAddress> recipients) {
    if (!recipients.isEmpty()) {
      mail.setRecipients(
          mail.getRecipients().stream().filter(each -> !recipients.contains(each)).toList());
      if (mail.getRecipients().isEmpty()) {
        mail.setState(Mail.GHOST);
      }
    }
  }
}
