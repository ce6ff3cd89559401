package org.jamespep.james;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.inject.Inject;
import javax.inject.Provider;
import javax.inject.Singleton;
import javax.mail.internet.AddressException;
import org.apache.james.core.Domain;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.domainlist.api.DomainListException;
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
import org.jamespep.james.server.Mailstore;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jspecify.annotations.Nullable;

/** A running James as PEP's host. */
@Singleton
final class JamesHost implements Host {
  private final Provider<UsersRepository> users;
  private final Provider<DomainList> domainList;
  private final Provider<QuotaManager> quotas;
  private final Provider<UserQuotaRootResolver> quotaRoots;
  private final Provider<JamesPostOffice> postOffice;
  private final Optional<MailFolders> folders;
  private final Optional<Mailstore> mailstore;
  private final Installation installation;
  private final JamesOutbox outbox;
  private final Aliases aliases;
  private final MailetContext context;
  private final SubAddresses subAddresses;
  private volatile @Nullable Boolean virtualHosting;

  @Inject
  JamesHost(
      Provider<UsersRepository> users,
      Provider<DomainList> domainList,
      Provider<QuotaManager> quotas,
      Provider<UserQuotaRootResolver> quotaRoots,
      Provider<JamesPostOffice> postOffice,
      Optional<MailFolders> folders,
      Optional<Mailstore> mailstore,
      Installation installation,
      JamesOutbox outbox,
      Aliases aliases,
      MailetContext context) {
    this.users = users;
    this.domainList = domainList;
    this.quotas = quotas;
    this.quotaRoots = quotaRoots;
    this.postOffice = postOffice;
    this.folders = folders;
    this.mailstore = mailstore;
    this.installation = installation;
    this.outbox = outbox;
    this.aliases = aliases;
    this.context = context;
    this.subAddresses = new SubAddresses(context, aliases);
  }

  @Override
  public String login(String address) {
    try {
      return users.get().getUsername(new MailAddress(address)).asString();
    } catch (UsersRepositoryException | AddressException e) {
      throw new IllegalStateException("James cannot name the user of " + address, e);
    }
  }

  @Override
  public long mailboxBytes(String login) throws CannotTell {
    try {
      return quotas
          .get()
          .getStorageQuota(quotaRoots.get().forUser(Username.of(login)))
          .getUsed()
          .asLong();
    } catch (MailboxException | RuntimeException e) {
      throw new CannotTell("James cannot tell the size of the mailbox: " + e.getMessage());
    }
  }

  @Override
  public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
    return OriginalRecipients.leadingTo(recipient, mail, message, aliases, subAddresses);
  }

  @Override
  public Optional<PostOffice> postOffice() {
    return Optional.of(postOffice.get());
  }

  @Override
  public Outbox outbox() {
    return outbox;
  }

  @Override
  public boolean isLocal(MailAddress address) {
    try {
      return context.isLocalServer(address.getDomain())
          && (context.isLocalEmail(address) || !aliases.targetsOf(address).isEmpty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean hasExactly(String address) throws IOException {
    try {
      MailAddress parsed = new MailAddress(address);
      return hasUser(hasVirtualHosting() ? address : parsed.getLocalPart())
          || aliases.hasEntryFor(parsed);
    } catch (AddressException notAnAddress) {
      return false;
    }
  }

  @Override
  public MailAddress withoutSubAddress(MailAddress address) {
    return subAddresses.resolve(address);
  }

  @Override
  public List<String> membersOf(String address) throws IOException {
    try {
      return inLowerCase(aliases.membersOf(new MailAddress(address)));
    } catch (AddressException notAnAddress) {
      return List.of();
    }
  }

  @Override
  public List<String> targetsOf(String address) {
    try {
      return inLowerCase(aliases.targetsOf(new MailAddress(address)));
    } catch (AddressException | IOException reportedByTheOutbox) {
      return List.of();
    }
  }

  private static List<String> inLowerCase(List<MailAddress> addresses) {
    return addresses.stream().map(each -> each.asString().toLowerCase(Locale.ROOT)).toList();
  }

  @Override
  public boolean hasUser(String login) throws IOException {
    try {
      return users.get().contains(Username.of(login));
    } catch (IllegalArgumentException notAName) {
      return false;
    } catch (UsersRepositoryException e) {
      throw new IOException("James cannot tell whether it has the user " + login, e);
    }
  }

  @Override
  public List<String> users() throws IOException {
    try {
      List<String> logins = new ArrayList<>();
      users.get().list().forEachRemaining(user -> logins.add(user.asString()));
      return logins;
    } catch (UsersRepositoryException e) {
      throw new IOException("James cannot list its users", e);
    }
  }

  @Override
  public boolean hasVirtualHosting() {
    Boolean known = virtualHosting;
    if (known == null) {
      known = login("postmaster@localhost").contains("@");
      virtualHosting = known;
    }
    return known;
  }

  @Override
  public List<String> domains() {
    try {
      DomainList domains = domainList.get();
      Domain first = domains.getDefaultDomain();
      return domains.getDomains().stream()
          .sorted(
              Comparator.<Domain, Boolean>comparing(Domain.LOCALHOST::equals)
                  .thenComparing(domain -> !domain.equals(first))
                  .thenComparing(Domain::asString))
          .map(Domain::asString)
          .toList();
    } catch (DomainListException e) {
      throw new IllegalStateException("James cannot list its domains", e);
    }
  }

  @Override
  public Optional<MailFolders> mailFolders() {
    return folders;
  }

  @Override
  public Optional<Mailstore> mailstore() {
    return mailstore;
  }

  @Override
  public void handBack(HandBack message) throws IOException {
    String login = login(message.account());
    outbox.handBack(message, Username.of(login), hasUser(login));
  }

  @Override
  public boolean receivesOwnAddresses() {
    return installation.ownAddressesArrive();
  }
}
