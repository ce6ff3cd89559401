package org.jamespep.mailets.delivery;

import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Slot;

/**
 * A message that PEP gives to James for one account: a notice, a changed copy, or mail that PEP has
 * been holding. It is marked, so that it does not meet the same rule again.
 *
 * @param envelopeTo the address that its sender used
 * @param folder where to store it unless a rule says otherwise, if not in the inbox
 * @param original the mail whose place a changed copy takes, and whose attributes it keeps
 */
public record HandBack(
    Envelope envelope,
    String envelopeTo,
    String account,
    Content message,
    Mark mark,
    Optional<String> folder,
    Verdicts verdicts,
    Optional<Mail> original) {
  /** For a message that takes the place of no mail in hand. */
  public HandBack(
      Envelope envelope,
      String envelopeTo,
      String account,
      Content message,
      Mark mark,
      Optional<String> folder,
      Verdicts verdicts) {
    this(envelope, envelopeTo, account, message, mark, folder, verdicts, Optional.empty());
  }

  /** For a message that meets no more rules. */
  public HandBack(
      Envelope envelope,
      String envelopeTo,
      String account,
      Content message,
      Mark mark,
      Optional<String> folder) {
    this(envelope, envelopeTo, account, message, mark, folder, Verdicts.NONE);
  }

  /** How the rules treat it. */
  public enum Mark {
    /** They do not run. */
    UNFILTERED,
    /** They run with challenges off. */
    THAWED;

    private static final String PREFIX = "org.jamespep.handback.v1.";

    @SuppressWarnings("ImmutableEnumChecker") // A slot is only a key, and never changes.
    private final Slot<Boolean> slot = Slot.flag(name());

    public void putOn(Mail mail, String account) {
      mail.setAttribute(
          new Attribute(AttributeName.of(PREFIX + account), AttributeValue.of(name())));
    }

    /**
     * A name that has the mark too, since a mail that James fails to store loses its attributes.
     */
    public String addedTo(String mailName, String account) {
      return mailName + inName(account);
    }

    private String inName(String account) {
      return "-pep" + name().charAt(0) + HexFormat.of().toHexDigits(account.hashCode());
    }

    /** Lets a delivery know of the mark that its mail has for its account, if any. */
    public static void carry(Mail mail, Delivery delivery) {
      mail.getAttribute(AttributeName.of(PREFIX + delivery.owner()))
          .map(mark -> mark.getValue().value().toString())
          .or(() -> inNameOf(mail, delivery.owner()))
          .flatMap(Mark::named)
          .ifPresent(mark -> delivery.memory().set(mark.slot, true));
    }

    private static Optional<Mark> named(String name) {
      return Stream.of(values()).filter(mark -> mark.name().equals(name)).findFirst();
    }

    private static Optional<String> inNameOf(Mail mail, String account) {
      return mail.getName().contains("-pep")
          ? Stream.of(values())
              .filter(mark -> mail.getName().contains(mark.inName(account)))
              .map(Mark::name)
              .findFirst()
          : Optional.empty();
    }

    public boolean isOn(Delivery delivery) {
      return delivery.memory().get(slot);
    }
  }

  /** A message of PEP's own, from the null sender, for the inbox. */
  public static HandBack notice(String account, Content message) {
    Envelope envelope = new Envelope(UUID.randomUUID().toString(), "", "");
    return new HandBack(envelope, account, account, message, Mark.UNFILTERED, Optional.empty());
  }
}
