package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.quota.QuotaManager;
import org.apache.james.mailbox.quota.UserQuotaRootResolver;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.api.UsersRepositoryException;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.editor.PostOffice;
import org.jamespep.james.editor.JamesPostOffice;
import org.jamespep.james.server.Host;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;

/**
 * A running James as PEP's host. Each service is asked for when it is first needed, so a James that
 * lacks one still starts.
 */
final class JamesHost implements Host {
  private final Injector james;
  private final Installation installation;
  private final JamesOutbox outbox;
  private final Aliases aliases;

  JamesHost(Injector james, MailetContext context, Installation installation) {
    this.james = james;
    this.installation = installation;
    this.aliases = new Aliases(james);
    this.outbox =
        new JamesOutbox(context, aliases, installation, new Relay(james, context, installation));
  }

  @Override
  public String login(String address) {
    try {
      return james
          .getInstance(UsersRepository.class)
          .getUsername(new MailAddress(address))
          .asString();
    } catch (UsersRepositoryException | AddressException e) {
      throw new IllegalStateException("James cannot name the user of " + address, e);
    }
  }

  @Override
  public long mailboxBytes(String login) throws CannotTell {
    try {
      return james
          .getInstance(QuotaManager.class)
          .getStorageQuota(
              james.getInstance(UserQuotaRootResolver.class).forUser(Username.of(login)))
          .getUsed()
          .asLong();
    } catch (MailboxException | RuntimeException e) {
      throw new CannotTell("James cannot tell the size of the mailbox: " + e.getMessage());
    }
  }

  @Override
  public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
    return OriginalRecipients.leadingTo(recipient, mail, message, aliases);
  }

  @Override
  public Optional<PostOffice> postOffice() {
    return Optional.of(new JamesPostOffice(james));
  }

  @Override
  public Outbox outbox() {
    return outbox;
  }

  @Override
  public boolean isLocal(MailAddress address) {
    return outbox.isLocal(address);
  }

  @Override
  public void handBack(HandBack message) throws IOException {
    outbox.handBack(message, Username.of(login(message.account())));
  }

  @Override
  public boolean receivesOwnAddresses() {
    return installation.ownAddressesArrive();
  }
}
