package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.PerRecipientHeaders;
import org.apache.mailet.StorageDirective;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.parts.ChangedMessage;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.scan.Verdicts;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out an outcome. The original is dropped last, and only if every effect succeeded. */
public final class Commit {
  private static final Logger LOG = LoggerFactory.getLogger(Commit.class);

  /** Where James 3.8, and then 3.9, keep a user's folder. Their ways to read it back differ. */
  private static final List<String> FOLDER_ATTRIBUTES = List.of("DeliveryPath_", "DeliveryPaths_");

  private static final String COPY = "deliver the changed copy";

  private Commit() {}

  /** Runs the effects, marks this recipient's copy, and writes the user's log. */
  public static void carryOut(Delivery delivery, Mail mail, MailAddress recipient) {
    carryOut(delivery, mail, recipient, Progress.NONE);
  }

  /** Leaves out what an earlier try has done. A step is marked only once it has succeeded. */
  public static void carryOut(
      Delivery delivery, Mail mail, MailAddress recipient, Progress progress) {
    Outcome outcome = delivery.outcome();
    boolean copied = progress.receiptFor(COPY).isPresent();
    Storing storing = new Storing(delivery, mail, recipient, progress);
    Map<String, Integer> alike = new HashMap<>();
    for (boolean last : List.of(false, true)) {
      if (last) {
        // The copies come before what depends on the fate, since one that fails keeps the message.
        addHeaders(delivery, mail, recipient);
        storing.storeCopies();
      }
      List<Outcome.Wanted> applying =
          outcome.wanted().stream()
              .filter(each -> each.planned().effect().appliesTo(outcome))
              .toList();
      for (Outcome.Wanted wanted : applying) {
        Outcome.Planned planned = wanted.planned();
        Effect effect = planned.effect();
        if (effect.dependsOnFate() != last) {
          continue;
        }
        String identity = effect.identity();
        String step = alike.merge(identity, 1, Integer::sum) + " " + identity;
        Optional<String> receipt = progress.receiptFor(step);
        if (receipt.isPresent() && (effect.resume(receipt.get()) || copied)) {
          outcome.remark(planned.place(), "done on an earlier try: " + effect.describe());
          outcome.noteCarriedOut(effect);
        } else if (carryOut(
            planned, delivery.seenBy(wanted.scope(), new EffectProgress(step, progress)))) {
          progress.mark(step, effect.receipt());
          outcome.noteCarriedOut(effect);
        }
      }
    }
    // Even if it is not kept: a later mailet that stands by itself may yet keep it.
    directFolder(delivery, mail);
    storing.directFlags();
    storing.storeOriginal();
    if (outcome.changesCopy() && outcome.keepsOriginal()) {
      Effect handBack = Effect.of(COPY, () -> handBackCopy(delivery, mail, recipient));
      if (copied) {
        outcome.supersede();
      } else if (carryOut(new Outcome.Planned(delivery.place(), handBack), delivery)) {
        progress.mark(COPY, "");
      }
    }
    for (Remark problem : outcome.problems()) {
      LOG.warn("{} for {}: {}", mail.getName(), recipient, problem);
    }
    UserLog.write(delivery);
  }

  /** Returns whether it succeeded. */
  static boolean carryOut(Outcome.Planned planned, Delivery delivery) {
    String failure = "could not " + planned.effect().describe() + ": ";
    delivery.moveTo(planned.place());
    try {
      Fanout.admit(planned.effect(), delivery);
      planned.effect().carryOut(delivery);
      return true;
    } catch (IOException e) {
      delivery.outcome().fail(planned.place(), failure + e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("{} for {}: {}", planned.place(), delivery.owner(), failure, e);
      delivery.outcome().fail(planned.place(), failure + "a fault in the server");
    }
    return false;
  }

  /** James applies these marks as it stores each recipient's copy, so the mail is not split. */
  private static void directFolder(Delivery delivery, Mail mail) {
    Optional<String> folder = delivery.outcome().folder();
    if (folder.isPresent()) {
      String login = delivery.scope().account().login();
      direct(mail, Username.of(login), opened(folder.get(), login, delivery));
    }
  }

  private static void addHeaders(Delivery delivery, Mail mail, MailAddress recipient) {
    Set<String> withdrawn = delivery.outcome().withdrawn();
    if (!withdrawn.isEmpty()) {
      mail.getPerRecipientSpecificHeaders()
          .getHeadersForRecipient(recipient)
          .removeIf(header -> withdrawn.contains(header.getName().toLowerCase(Locale.ROOT)));
    }
    for (Outcome.Insertion header : delivery.outcome().insertions()) {
      mail.addSpecificHeaderForRecipient(
          PerRecipientHeaders.Header.builder()
              .name(header.name())
              .value(HeaderText.encode(header.name(), header.value()))
              .build(),
          recipient);
    }
  }

  /** James would bounce a message for a folder that it cannot find or make. */
  private static String opened(String folder, String login, Delivery delivery) {
    try {
      Optional<MailFolders> folders = delivery.server().mailFolders();
      return folders.isPresent() ? folders.get().open(login, folder) : folder;
    } catch (IOException e) {
      delivery.outcome().giveUpFolder(delivery.place(), e.getMessage() + "; it goes to the inbox");
      return MailFolders.INBOX;
    }
  }

  /** The message as this recipient gets it: with their headers, and with any changes that apply. */
  static Content copyFor(Delivery delivery, Mail mail, MailAddress recipient) {
    Outcome outcome = delivery.outcome();
    String headers =
        mail.getPerRecipientSpecificHeaders().getHeadersForRecipient(recipient).stream()
            .map(header -> header.getName() + ": " + header.getValue() + "\r\n")
            .collect(Collectors.joining());
    return new ChangedMessage(
        delivery.message().source(),
        headers,
        outcome.changesCopy() ? outcome.replacements() : List.of(),
        outcome.hasFault() ? HeaderEdits.NONE : outcome.headerEdits());
  }

  /** The copy is a new mail, so it takes along the folder and headers that this one was given. */
  private static void handBackCopy(Delivery delivery, Mail mail, MailAddress recipient)
      throws IOException {
    delivery
        .server()
        .handBack(
            new HandBack(
                delivery.scope().envelope(),
                delivery.scope().envelopeTo().get(0).value(),
                delivery.owner(),
                copyFor(delivery, mail, recipient),
                HandBack.Mark.UNFILTERED,
                folderFor(mail, delivery.scope().account().login()),
                Verdicts.NONE,
                Optional.of(mail)));
    delivery.outcome().supersede();
  }

  /** The folder that PEP, Sieve or any other mailet has chosen for a user's copy. */
  public static Optional<String> folderFor(Mail mail, String login) {
    return FOLDER_ATTRIBUTES.stream()
        .flatMap(prefix -> mail.getAttribute(AttributeName.of(prefix + login)).stream())
        .<Object>map(attribute -> attribute.getValue().value())
        .flatMap(value -> value instanceof Collection<?> all ? all.stream() : Stream.of(value))
        .map(each -> String.valueOf(each instanceof AttributeValue<?> one ? one.value() : each))
        .findFirst();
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
