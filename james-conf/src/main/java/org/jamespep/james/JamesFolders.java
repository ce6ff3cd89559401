package org.jamespep.james;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.inject.Provider;
import javax.mail.MessagingException;
import javax.mail.internet.MimeMessage;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.exception.MailboxExistsException;
import org.apache.james.mailbox.exception.OverQuotaException;
import org.apache.james.mailbox.model.Content;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.QuotaRoot;
import org.apache.james.mailbox.model.search.MailboxQuery;
import org.apache.james.mailbox.quota.QuotaManager;
import org.apache.james.mailbox.quota.UserQuotaRootResolver;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStream;
import org.apache.james.server.core.MimeMessageUtil;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.api.UsersRepositoryException;
import org.jamespep.james.resume.NewMail;
import org.jamespep.mailets.delivery.MailFolders;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Makes sure of a folder before mail goes to it, and stores what {@code LocalDelivery} cannot. */
record JamesFolders(
    MailboxManager mailboxes,
    UsersRepository users,
    Provider<QuotaManager> quotas,
    Provider<UserQuotaRootResolver> quotaRoots)
    implements MailFolders {
  private static final Logger LOG = LoggerFactory.getLogger(JamesFolders.class);
  private static final String FULL = "the mailbox is full";

  @Override
  public String open(String login, String name) throws IOException {
    if (name.equals(INBOX)) {
      return name;
    }
    try {
      Username user = Username.of(login);
      MailboxSession session = mailboxes.createSystemSession(user);
      try {
        // A mailet that stands by itself may act on an alias, or on mail for another server.
        return exists(name, session) || !users.contains(user) ? name : findOrMake(name, session);
      } finally {
        mailboxes.endProcessingRequest(session);
      }
    } catch (MailboxException | UsersRepositoryException | RuntimeException e) {
      LOG.warn("James cannot open the folder \"{}\" of {}", name, login, e);
      throw new IOException("James cannot open the folder \"" + name + "\"", e);
    }
  }

  @Override
  public List<String> names(String login) throws IOException {
    try {
      MailboxSession session = mailboxes.createSystemSession(Username.of(login));
      try {
        return namesOfFolders(session).stream()
            .map(name -> name.replace(session.getPathDelimiter(), '/'))
            .toList();
      } finally {
        mailboxes.endProcessingRequest(session);
      }
    } catch (RuntimeException e) {
      LOG.warn("James cannot list the folders of {}", login, e);
      throw new IOException("James cannot list the folders", e);
    }
  }

  @Override
  public void store(String login, String folder, NewMessage message) throws IOException {
    new NewMail(MailImpl.getId(), MaybeSender.nullSender(), List.of(), message.content())
        .send(
            mail -> {
              mail.getMessage().setHeader("Return-Path", "<" + message.sender() + ">");
              append(Username.of(login), folder, contentOf(mail.getMessage()), message);
            });
  }

  private void append(Username user, String folder, Content bytes, NewMessage message)
      throws MessagingException {
    MailboxSession session = mailboxes.createSystemSession(user);
    try {
      if (!users.contains(user)) {
        throw new MessagingException("there is no such user");
      }
      if (message.leavesRoom()) {
        requireRoomForTwo(user, bytes.size());
      }
      String name = exists(folder, session) ? folder : findOrMake(folder, session);
      mailboxes
          .getMailbox(pathOf(name, session), session)
          .appendMessage(
              MessageManager.AppendCommand.builder()
                  .recent()
                  .delivery()
                  .withFlags(message.flags())
                  .build(bytes),
              session);
    } catch (OverQuotaException e) {
      throw new MessagingException(FULL, e);
    } catch (MailboxException | UsersRepositoryException | RuntimeException e) {
      LOG.warn("James cannot store mail in the folder \"{}\" of {}", folder, user.asString(), e);
      throw new MessagingException("the folder cannot be written", e);
    } finally {
      mailboxes.endProcessingRequest(session);
    }
  }

  /** A copy that took the last of the quota would make James bounce the message itself. */
  private void requireRoomForTwo(Username user, long size)
      throws MailboxException, MessagingException {
    QuotaRoot root = quotaRoots.get().forUser(user);
    if (quotas.get().getMessageQuota(root).isOverQuotaWithAdditionalValue(2)
        || quotas.get().getStorageQuota(root).isOverQuotaWithAdditionalValue(2 * size)) {
      throw new MessagingException(FULL);
    }
  }

  private static Content contentOf(MimeMessage message) throws MessagingException {
    long size = MimeMessageUtil.getMessageSize(message);
    return new Content() {
      @Override
      public InputStream getInputStream() throws IOException {
        try {
          return new MimeMessageInputStream(message);
        } catch (MessagingException e) {
          throw new IOException(e);
        }
      }

      @Override
      public long size() {
        return size;
      }
    };
  }

  private String findOrMake(String name, MailboxSession session) throws MailboxException {
    MailboxPath path = MailboxPath.forUser(session.getUser(), asSpeltSoFar(name, session));
    if (!exists(path.getName(), session)) {
      make(path.getName(), session);
      // James may have made it under some other name.
      mailboxes.getMailbox(path, session);
    }
    return path.getName();
  }

  /** James would make the missing parents by itself, but subscribe the user to none of them. */
  private void make(String name, MailboxSession session) throws MailboxException {
    int end = name.lastIndexOf(session.getPathDelimiter());
    if (end > 0 && !exists(name.substring(0, end), session)) {
      make(name.substring(0, end), session);
    }
    try {
      mailboxes.createMailbox(
          pathOf(name, session), MailboxManager.CreateOption.CREATE_SUBSCRIPTION, session);
    } catch (MailboxExistsException ignored) {
      // Another delivery has just made it.
    }
  }

  /** The name, with as many of its first levels as exist spelt as they are in the mailbox. */
  private String asSpeltSoFar(String name, MailboxSession session) {
    String wanted = pathOf(name, session).getName();
    String longest = "";
    for (String folder : namesOfFolders(session)) {
      int length = folder.length();
      boolean leads =
          wanted.regionMatches(true, 0, folder, 0, length)
              && (wanted.length() == length || wanted.charAt(length) == session.getPathDelimiter());
      if (leads
          && (length > longest.length()
              || (length == longest.length() && wanted.startsWith(folder)))) {
        longest = folder;
      }
    }
    return longest + wanted.substring(longest.length());
  }

  private List<String> namesOfFolders(MailboxSession session) {
    return mailboxes
        .search(
            MailboxQuery.privateMailboxesBuilder(session).matchesAllMailboxNames().build(),
            MailboxManager.MailboxSearchFetchType.Minimal,
            session)
        .map(folder -> folder.getPath().getName())
        .sort()
        .toStream()
        .toList();
  }

  private boolean exists(String name, MailboxSession session) throws MailboxException {
    return Mono.from(mailboxes.mailboxExists(pathOf(name, session), session))
        .blockOptional()
        .orElse(false);
  }

  private static MailboxPath pathOf(String name, MailboxSession session) {
    return MailboxPath.forUser(session.getUser(), name.replace('/', session.getPathDelimiter()));
  }
}
