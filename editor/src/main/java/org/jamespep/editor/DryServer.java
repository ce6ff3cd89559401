package org.jamespep.editor;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.mailets.Exec;
import org.jamespep.mailets.challenge.ChallengeTerms;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limits;

/** The server as a trial sees it: with no DNS, callbacks or scanners, and no way to send. */
record DryServer(Server real) implements Server {
  /** Those that rules only plan with. Any other might ask somebody. */
  private static final Set<Class<?>> QUIET =
      Set.of(ChallengeTerms.class, DownloadStore.class, Dispatcher.class, Exec.Programs.class);

  @Override
  public <T> Optional<T> facility(Class<T> kind) {
    return QUIET.contains(kind) ? real.facility(kind) : Optional.empty();
  }

  @Override
  public Outbox outbox() {
    return (sender, recipients, message) -> {
      throw sendsNothing();
    };
  }

  @Override
  public void handBack(HandBack message) throws IOException {
    throw sendsNothing();
  }

  private static IOException sendsNothing() {
    return new IOException("a dry run sends nothing");
  }

  @Override
  public AccountFiles filesOf(Account account) {
    return real.filesOf(account);
  }

  @Override
  public AccountFiles sharedFiles() {
    return real.sharedFiles();
  }

  @Override
  public boolean receivesOwnAddresses() {
    return real.receivesOwnAddresses();
  }

  @Override
  public Limits limits() {
    return real.limits();
  }

  @Override
  public Clock clock() {
    return real.clock();
  }

  @Override
  public Dialect dialect() {
    return real.dialect();
  }

  @Override
  public NetworkSet trustedRelays() {
    return real.trustedRelays();
  }

  @Override
  public FileCache cache() {
    return real.cache();
  }

  @Override
  public FileSource globalFiles() {
    return real.globalFiles();
  }

  @Override
  public Account account(String address) {
    return real.account(address);
  }

  @Override
  public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
    return real.originalRecipients(mail, message, recipient);
  }
}
