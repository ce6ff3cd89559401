package org.jamespep.james.server;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.editor.PostOffice;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;

/** What PEP needs from the mail server that it runs in. A dry run has a stand-in. */
public interface Host {
  /** The name under which the server keeps this address's mail. */
  String login(String address);

  long mailboxBytes(String login) throws CannotTell;

  List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient);

  Outbox outbox();

  /** Whether this is a user or an alias of the server's. A dry run knows of none. */
  default boolean isLocal(MailAddress address) {
    return false;
  }

  /** Whether a user or an alias has exactly this name, plus and all. A dry run knows of none. */
  @Internal
  default boolean hasExactly(String address) throws IOException {
    return false;
  }

  /** The address whose mail this sub-address gets, where the server does not see to that itself. */
  @Internal
  default MailAddress withoutSubAddress(MailAddress address) {
    return address;
  }

  /** Whom an alias or group stands for, in lower case. A dry run knows of none. */
  default List<String> membersOf(String address) throws IOException {
    return List.of();
  }

  /** As {@link #membersOf}, but after James's forwards too. Empty if that cannot be told. */
  @Internal
  default List<String> targetsOf(String address) {
    return List.of();
  }

  default boolean hasUser(String login) throws IOException {
    return false;
  }

  /** The login of every user. A dry run knows of none. */
  @Internal
  default List<String> users() throws IOException {
    return List.of();
  }

  /** If not, a user is a local part, and has that address on every domain. */
  default boolean hasVirtualHosting() {
    return true;
  }

  /** The server's domains: its default one first, and {@code localhost} last. */
  default List<String> domains() {
    return List.of();
  }

  /** The addresses of a user, not counting aliases. The one to show comes first. */
  default List<String> addressesOf(String login) {
    return login.contains("@")
        ? List.of(login)
        : domains().stream().map(domain -> login + "@" + domain).toList();
  }

  /** Without virtual hosting, a user's name will do for their address. */
  default MailAddress addressOf(String user) throws AddressException {
    return new MailAddress(hasVirtualHosting() ? user : addressesOf(user).get(0));
  }

  default Optional<MailFolders> mailFolders() {
    return Optional.empty();
  }

  /** A dry run has none. */
  @Internal
  default Optional<Mailstore> mailstore() {
    return Optional.empty();
  }

  void handBack(HandBack message) throws IOException;

  /** Whether mail for the addresses of {@link Feature#meantBy} comes back to PEP. */
  boolean receivesOwnAddresses();

  /** The users' passwords and inboxes. A dry run has none. */
  default Optional<PostOffice> postOffice() {
    return Optional.empty();
  }

  /** Whether rules may ask DNS, scanners and other servers. A dry run does so only if told to. */
  default boolean mayAskOthers() {
    return true;
  }
}
