package org.jamespep.james.known;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import javax.inject.Inject;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.mailets.reply.AutomaticMail;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds those whom users write to to their known senders. No mail waits for that, so a crash loses
 * the last few.
 */
@Internal
public final class Correspondents implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Correspondents.class);
  private static final int MAX_UNWRITTEN = 20_000;

  /** The accounts for which addresses are collected. */
  enum Whose {
    ALL,
    RULES,
    OFF
  }

  record Options(Whose whose) {}

  private record Unwritten(String login, String address) {}

  private final PepServer server;
  private final Whose whose;
  private final BlockingQueue<Unwritten> unwritten = new LinkedBlockingQueue<>(MAX_UNWRITTEN);
  private final AtomicLong leftOut = new AtomicLong();
  private volatile Runnable writeSoon = () -> {};

  @Inject
  Correspondents(PepServer server, Options options) {
    this.server = server;
    this.whose = options.whose();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Whose whose =
        Setting.COLLECT_KNOWN.read(
            given,
            text ->
                switch (text.toLowerCase(Locale.ROOT)) {
                  case "all" -> Whose.ALL;
                  case "rules" -> Whose.RULES;
                  case "off" -> Whose.OFF;
                  default ->
                      throw new BadSyntax("expected all, rules or off, not \"" + text + "\"");
                });
    return new FeatureModule<>(Correspondents.class, new Options(whose));
  }

  /** Whether the operator lets PEP note whom this user writes to, without being asked. */
  public boolean collectsFor(Account account) throws IOException {
    return whose == Whose.ALL
        || (whose == Whose.RULES && account.files().version(RuleFinder.MAILRULE).isPresent());
  }

  /** For a mail that a user has logged in to send. It waits for no store and throws nothing. */
  public void noteSent(String login, Mail mail, Collection<String> recipients) {
    if (whose == Whose.OFF || !isByHand(mail)) {
      return;
    }
    for (String address : recipients) {
      hold(new Unwritten(login, address));
    }
    writeSoon.run();
  }

  private boolean isByHand(Mail mail) {
    try {
      // What a mailet makes of a mail, such as a forward, has its attributes and so its login.
      return mail.getAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE.getName()).isEmpty()
          && mail.hasSender()
          && AutomaticMail.signIn(new MessageView(new MailSource(mail), server.limits())).isEmpty();
    } catch (CannotTell | RuntimeException e) {
      LOG.warn("{}: its recipients do not become known: {}", mail.getName(), e.getMessage());
      return false;
    }
  }

  private void hold(Unwritten one) {
    if (!unwritten.offer(one)) {
      leftOut.incrementAndGet();
    }
  }

  @Override
  public void start(Chores chores) {
    if (whose != Whose.OFF) {
      writeSoon = chores.every(Duration.ofSeconds(5), "known-senders", this::flush);
    }
  }

  @Override
  public void stop() {
    flush();
  }

  @Override
  public synchronized void flush() {
    if (unwritten.isEmpty() || !server.storeIsReachable()) {
      return;
    }
    List<Unwritten> batch = new ArrayList<>();
    unwritten.drainTo(batch);
    Map<String, List<String>> byLogin = new LinkedHashMap<>();
    for (Unwritten each : batch) {
      byLogin.computeIfAbsent(each.login(), none -> new ArrayList<>()).add(each.address());
    }
    byLogin.forEach(
        (login, addresses) -> {
          if (!server.storeIsReachable() || !write(login, addresses)) {
            addresses.forEach(address -> hold(new Unwritten(login, address)));
          }
        });
    long missed = leftOut.getAndSet(0);
    if (missed > 0) {
      LOG.warn("{} recipients came too fast to become known senders", missed);
    }
  }

  /** Returns false if it is to be tried again. */
  private boolean write(String login, List<String> addresses) {
    try {
      for (Account account : accountsOf(login)) {
        if (collectsFor(account)) {
          new KnownSenders(server, account).add(addresses);
        }
      }
      return true;
    } catch (IOException | RuntimeException e) {
      LOG.warn("cannot add to the known senders of {}: {}", login, e.getMessage());
      return server.storeIsReachable();
    }
  }

  /** Without virtual hosting, a user may have rules on several domains. */
  private List<Account> accountsOf(String login) throws IOException {
    // Mail may outlast its sender in James's queue, and the next of that name must start afresh.
    return server.host().hasUser(login)
        ? server.host().addressesOf(login).stream()
            .map(server::storedAs)
            .distinct()
            .map(server::account)
            .toList()
        : List.of();
  }
}
