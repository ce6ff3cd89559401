package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.mail.Flags;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.StorageDirective;
import org.jamespep.Internal;

/**
 * The part of a commit that carries out a {@link Filing}. James 3.8's {@code LocalDelivery} takes
 * one folder, and no version's takes {@code \Answered} or {@code \Draft}. So PEP stores the copies,
 * and a message with those flags, itself. It then knows of a failure in time to keep the original.
 */
@Internal
public final class Storing {
  private static final String STORED_PREFIX = "org.jamespep.foldercopies.v1.";
  private static final String OWN_STEP = "store it with its flags";

  private final Delivery delivery;
  private final Outcome outcome;
  private final Filing filing;
  private final Mail mail;
  private final MailAddress recipient;
  private final Progress progress;
  private boolean copiesAreChanged;

  Storing(Delivery delivery, Mail mail, MailAddress recipient, Progress progress) {
    this.delivery = delivery;
    this.outcome = delivery.outcome();
    this.filing = outcome.filing();
    this.mail = mail;
    this.recipient = recipient;
    this.progress = progress;
  }

  /** Tells a mail that will meet the rules again what was {@linkplain Filing#stored stored}. */
  public static void noteStored(Mail mail, String account, List<String> keys) {
    if (!keys.isEmpty()) {
      mail.setAttribute(
          new Attribute(
              AttributeName.of(STORED_PREFIX + account),
              AttributeValue.of(String.join(" ", keys))));
    }
  }

  /** Leaves out the folder that the message itself goes to. A failure keeps the message. */
  void storeCopies() {
    mail.getAttribute(AttributeName.of(STORED_PREFIX + delivery.owner())).stream()
        .flatMap(note -> Stream.of(note.getValue().value().toString().split(" ", -1)))
        .forEach(filing::noteStored);
    if (!isDue()) {
      return;
    }
    copiesAreChanged = outcome.changesCopy();
    for (Filing.Copy copy : filing.copies()) {
      String folder = copy.folder();
      if (has(folder) || (outcome.kept() && Filing.isSame(folder, destination()))) {
        continue;
      }
      String key = Filing.keyOf(folder);
      Effect storing =
          Effect.of(
              "store a copy in " + folder,
              () -> store(folder, filing.flagging().ofCopy(folder), outcome.kept()));
      if (once("copy " + key, new Outcome.Planned(copy.place(), storing))) {
        filing.noteStored(key);
      } else {
        filing.giveUp(copy);
      }
    }
  }

  /** Adds to the flags that earlier mailets have asked James for. */
  void directFlags() {
    List<String> own = filing.flagging().ofItself();
    if (own.isEmpty() && filing.directed().isEmpty()) {
      return;
    }
    Flags others = flagsWith(List.of());
    Flags flags = flagsWith(own);
    filing.noteDirected(
        own.stream().filter(flag -> !others.contains(ImapFlags.of(List.of(flag)))).toList());
    StorageDirective.builder()
        .seen(Optional.of(flags.contains(Flags.Flag.SEEN)))
        .important(Optional.of(flags.contains(Flags.Flag.FLAGGED)))
        .keywords(Optional.<Collection<String>>of(List.of(flags.getUserFlags())))
        .build()
        .encodeAsAttributes(Username.of(login()))
        .forEach(mail::setAttribute);
  }

  /** Takes the message from James if its folder has it already, or if James lacks a flag for it. */
  void storeOriginal() {
    if (!outcome.kept() || !isDue()) {
      return;
    }
    if (!filing.stored().isEmpty() && has(destination())) {
      // After a problem the user is owed the original, which a changed copy is not.
      if (!copiesAreChanged || outcome.changesCopy()) {
        outcome.supersede();
      }
    } else if (filing.needsOwnStoring()) {
      Effect storing =
          Effect.of(OWN_STEP, () -> store(destination(), filing.flagging().ofItself(), false));
      if (once(OWN_STEP, new Outcome.Planned(delivery.place(), storing))) {
        outcome.supersede();
      }
    }
  }

  /** A changed copy meets no more mailets, so nothing can wait beyond it. */
  private boolean isDue() {
    return !filing.isWaiting() || outcome.changesCopy();
  }

  private boolean has(String folder) {
    return filing.stored().contains(Filing.keyOf(folder));
  }

  private String destination() {
    return outcome.folder().or(() -> Commit.folderFor(mail, login())).orElse(MailFolders.INBOX);
  }

  /** Returns whether it is done, on this try or an earlier one. */
  private boolean once(String step, Outcome.Planned planned) {
    if (progress.receiptFor(step).isPresent()) {
      outcome.remark(planned.place(), "done on an earlier try: " + planned.effect().describe());
      return true;
    }
    boolean done = Commit.carryOut(planned, delivery.seenBy(delivery.scope(), EffectProgress.NONE));
    if (done) {
      progress.mark(step, "");
    }
    return done;
  }

  private void store(String folder, List<String> flags, boolean leavesRoom) throws IOException {
    MailFolders folders =
        delivery.server().mailFolders().orElseThrow(() -> new IOException("there is no mailbox"));
    folders.store(
        login(),
        folder,
        new MailFolders.NewMessage(
            delivery.scope().envelope().sender(),
            Commit.copyFor(delivery, mail, recipient),
            flagsWith(flags),
            leavesRoom));
  }

  /** Those that other mailets have asked James for, and these. */
  private Flags flagsWith(List<String> names) {
    Flags flags =
        StorageDirective.fromMail(Username.of(login()), mail).getFlags().orElseGet(Flags::new);
    flags.remove(ImapFlags.of(filing.directed()));
    flags.add(ImapFlags.of(names));
    return flags;
  }

  private String login() {
    return delivery.scope().account().login();
  }
}
