package org.jamespep.james.smtp;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.compiler.smtp.SmtpOutcome;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.FateLog;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.smtp.Junk;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.smtp.FilterFiles;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the operator's SMTP rules on a mail and carries out what they decide. */
public final class Screening implements Feature, FilterFiles.Source {
  private static final Logger LOG = LoggerFactory.getLogger(Screening.class);
  private static final AttributeName DONE = AttributeName.of("org.jamespep.screened.v1");
  private static final Set<String> OWN_HEADERS =
      Set.of("x-spam-warning", "x-spam-level", "x-spam-tests");

  /** What becomes of a mail. */
  sealed interface Fate {}

  record Passed() implements Fate {}

  record Discarded() implements Fate {}

  record Refused(int code, String text) implements Fate {}

  /** Who hands over the mail. Only one that is still connected can be refused or blacklisted. */
  record Client(
      String ip, String helo, String serverIp, boolean authenticated, boolean connected) {}

  private final PepServer server;
  private final Offenders offenders;
  private final Optional<SmtpFilter> filter;

  @Inject
  Screening(SmtpSettings settings, PepServer server) {
    this.server = server;
    this.offenders = new Offenders(settings, server);
    this.filter =
        settings
            .filters()
            .map(
                path -> new SmtpFilter(DiskFolder.trusting(path), server.cache(), server.limits()));
  }

  /** Keeps the rules from running on this mail. */
  public static void exempt(Mail mail) {
    mail.setAttribute(new Attribute(DONE, AttributeValue.of(true)));
  }

  @Override
  public Optional<FilterFiles> filterFiles() {
    return offenders.settings().filters().map(DiskFolder::trusting).map(SmtpFilter::filesOf);
  }

  /**
   * @deprecated Use {@link #filterFiles}.
   */
  @Deprecated
  @Override
  public <T> Optional<T> facility(Class<T> kind) {
    return kind == FilterFiles.class ? filterFiles().map(kind::cast) : Feature.super.facility(kind);
  }

  Offenders offenders() {
    return offenders;
  }

  @Override
  public void conclude(Delivery delivery) {
    delivery.scope().arrival().mail().flatMap(Junk::on).ifPresent(junk -> junk.settle(delivery));
  }

  /** False if that cannot be told. */
  boolean isBlacklisted(String ip) {
    try {
      Optional<String> key = Offenders.key(ip);
      return key.isPresent() && !offenders.blacklist().of(key.get()).isEmpty() && mayBan(key.get());
    } catch (IOException | RuntimeException e) {
      LOG.error("{} is let in, since the blacklist cannot be read", ip, e);
      return false;
    }
  }

  private boolean mayBan(String ip) {
    return filter.isPresent()
        && !filter.get().isTrusted(ip)
        && !server.trustedRelays().contains(ip);
  }

  /** Throws nothing: after any fault the mail passes as it came. */
  Fate screen(Mail mail, Client client) {
    if (mail.getAttribute(DONE).isPresent()) {
      return new Passed();
    }
    exempt(mail);
    try {
      Fate fate = filter.isEmpty() ? new Passed() : screen(mail, client, filter.get());
      if (fate instanceof Passed) {
        DeepNesting.flatten(mail, server.limits());
      }
      return fate;
    } catch (IOException
        | CannotTell
        | MessagingException
        | RuntimeException
        | LinkageError
        | VirtualMachineError e) {
      LOG.error("{}: passed unchanged, after a fault in the SMTP rules", mail.getName(), e);
      return new Passed();
    }
  }

  private Fate screen(Mail mail, Client client, SmtpFilter rules)
      throws IOException, CannotTell, MessagingException {
    var envelope =
        new SmtpEnvelope(
            Envelope.of(mail).sender(),
            mail.getRecipients().stream().map(MailAddress::asString).toList(),
            client.ip(),
            client.helo(),
            client.serverIp(),
            client.authenticated());
    var view = new MessageView(new MailSource(mail), server.limits(), OWN_HEADERS).asFarAsRead();
    SmtpOutcome outcome = rules.decide(envelope, view);
    String what =
        mail.getName()
            + " from <"
            + envelope.sender()
            + "> at "
            + client.ip()
            + " for "
            + envelope.recipients();
    outcome.problems().forEach(problem -> LOG.warn("{}: {}", mail.getName(), problem));
    outcome.debugLog().forEach(line -> LOG.info("{}: {}", mail.getName(), line));
    if (client.connected()) {
      Offenders.key(client.ip()).ifPresent(ip -> penalize(ip, outcome));
    }
    boolean refused = outcome.reply() >= 400;
    if (refused && client.connected()) {
      // A reply is one line of ASCII, and its text may quote the message.
      String text = Excerpt.of(outcome.replyText(), 480).replaceAll("[^ -~]", "?");
      FateLog.of(LOG).info("{}: refused by the SMTP rules: {} {}", what, outcome.reply(), text);
      return new Refused(outcome.reply(), text);
    }
    if (!refused && outcome.discarded()) {
      FateLog.of(LOG).info("{}: discarded by the SMTP rules", what);
      return new Discarded();
    }
    List<MailAddress> copies = localCopies(mail, outcome.bcc());
    new Rewrite(view, outcome, server.limits()).applyTo(mail, OWN_HEADERS);
    copies.forEach(copy -> HiddenCopy.add(mail, copy, server));
    if (refused) {
      LOG.info("{}: too late to refuse, so it is marked for the Spam folder", what);
      Junk.UNWANTED.putOn(mail);
    } else if (outcome.junk()) {
      Junk.MARKED.putOn(mail);
    }
    return new Passed();
  }

  private void penalize(String ip, SmtpOutcome outcome) {
    try {
      if (outcome.blacklist().isPresent() && mayBan(ip)) {
        offenders.ban(ip, outcome.blacklist().get());
      }
      if (outcome.strikes() > 0 && mayBan(ip)) {
        offenders.strike(ip, outcome.strikes());
      }
    } catch (IOException e) {
      LOG.error("cannot note a strike or ban for {}", ip, e);
    }
  }

  private List<MailAddress> localCopies(Mail mail, List<String> copies) {
    Set<MailAddress> recipients = new LinkedHashSet<>();
    String domain =
        mail.getRecipients().stream()
            .findFirst()
            .map(first -> first.getDomain().asString())
            .orElse("");
    for (String copy : copies) {
      try {
        var address = new MailAddress(copy.contains("@") ? copy : copy + "@" + domain);
        if (server.host().isLocal(address)) {
          recipients.add(address);
        } else {
          LOG.warn("{}: no BCC to {}, which is not a local address", mail.getName(), address);
        }
      } catch (AddressException e) {
        LOG.warn(
            "{}: no BCC to \"{}\", which is no address", mail.getName(), Excerpt.of(copy, 200));
      }
    }
    return List.copyOf(recipients);
  }
}
